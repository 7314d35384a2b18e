import { DataTexture, FloatType, Mesh, PlaneGeometry, RedFormat, ShaderMaterial, Vector2 } from 'three';
import { BACKDROP } from './backdrop.ts';
import { colourTexture, smooth, vertexShader } from './field-plane.ts';
import { FIELD_SCALES, type FieldMode } from './field-scales.ts';
import type { Disc } from './floor-maps.ts';

const fragmentShader = /* glsl */ `
  uniform sampler2D outlined, shown, colours;
  uniform float count, level;
  uniform vec2 range;
  varying vec2 place;
  void main() {
    vec2 cell = (place.yx * (count - 1.0) + 0.5) / count;
    float value = texture2D(outlined, cell).r;
    vec3 colour = texture2D(colours, vec2((texture2D(shown, cell).r - range.x) / (range.y - range.x), 0.5)).rgb;
    float pixels = abs(value - level) / max(length(vec2(dFdx(value), dFdy(value))), 1e-4);
    if (length(place - 0.5) > 0.5) discard;
    gl_FragColor = vec4(mix(vec3(1.0), colour, smoothstep(0.6, 1.4, pixels)), 1.0);
  }`;

/** A figure for each place of a head, with one level outlined. */
export class DiscPlane extends Mesh<PlaneGeometry, ShaderMaterial> {
  private readonly palette = colourTexture('following');
  private disc: Disc | undefined;
  private textures: DataTexture[] = [];

  constructor() {
    const uniforms = {
      outlined: { value: null },
      shown: { value: null },
      colours: { value: null },
      level: { value: 0 },
      count: { value: 1 },
      range: { value: new Vector2() },
    };
    super(
      new PlaneGeometry(2, 2),
      new ShaderMaterial({ ...BACKDROP, vertexShader, fragmentShader, uniforms }),
    );
    this.material.uniforms.colours.value = this.palette;
    this.renderOrder = -1.5;
  }

  show(disc: Disc | undefined, mode: FieldMode): void {
    this.visible = disc !== undefined;
    if (!disc || disc === this.disc) return;
    this.disc = disc;
    for (const texture of this.textures) texture.dispose();
    this.textures = [disc.outlined, disc.shown].map((values) => {
      const texture = new DataTexture(values, disc.count, disc.count, RedFormat, FloatType);
      texture.internalFormat = 'R16F';
      smooth(texture);
      return texture;
    });
    const { uniforms } = this.material;
    [uniforms.outlined.value, uniforms.shown.value] = this.textures;
    uniforms.level.value = disc.level;
    uniforms.count.value = disc.count;
    uniforms.range.value.set(...FIELD_SCALES[mode].range);
    this.position.set(...disc.centre);
    this.scale.set(disc.halfSize, disc.halfSize, 1);
  }

  releaseTextures(): void {
    for (const texture of [...this.textures, this.palette]) texture.dispose();
  }
}
