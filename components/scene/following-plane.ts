import { DataTexture, FloatType, Mesh, PlaneGeometry, RedFormat, ShaderMaterial } from 'three';
import type { FollowingFloor } from '../../src/judge/following/floor.ts';
import { BACKDROP } from './backdrop.ts';
import { colourTexture, smooth, vertexShader } from './field-plane.ts';
import { FIELD_SCALES } from './field-scales.ts';

const fragmentShader = /* glsl */ `
  uniform sampler2D separation, shown, colours;
  uniform float count, covered;
  varying vec2 place;
  void main() {
    vec2 cell = (place.yx * (count - 1.0) + 0.5) / count;
    float db = texture2D(separation, cell).r;
    vec3 colour = texture2D(colours, vec2(texture2D(shown, cell).r / ${FIELD_SCALES.following.range[1].toFixed(1)}, 0.5)).rgb;
    float pixels = abs(db - covered) / max(length(vec2(dFdx(db), dFdy(db))), 1e-4);
    if (length(place - 0.5) > 0.5) discard;
    gl_FragColor = vec4(mix(vec3(1.0), colour, smoothstep(0.6, 1.4, pixels)), 1.0);
  }`;

/** Separation or loss for each place of a head that the filters follow, with the part that it covers outlined. */
export class FollowingPlane extends Mesh<PlaneGeometry, ShaderMaterial> {
  private readonly palette = colourTexture('following');
  private floor: FollowingFloor | undefined;
  private textures: DataTexture[] = [];

  constructor() {
    const uniforms = {
      separation: { value: null },
      shown: { value: null },
      colours: { value: null },
      covered: { value: 0 },
      count: { value: 1 },
    };
    super(
      new PlaneGeometry(2, 2),
      new ShaderMaterial({ ...BACKDROP, vertexShader, fragmentShader, uniforms }),
    );
    this.material.uniforms.colours.value = this.palette;
    this.renderOrder = -1.5;
  }

  show(floor: FollowingFloor | undefined, showsLoss: boolean): void {
    this.visible = floor !== undefined;
    if (!floor) return;
    if (floor !== this.floor) {
      for (const texture of this.textures) texture.dispose();
      this.textures = [floor.separationDb, floor.lossDb].map((values) => {
        const texture = new DataTexture(values, floor.count, floor.count, RedFormat, FloatType);
        texture.internalFormat = 'R16F';
        smooth(texture);
        return texture;
      });
      this.floor = floor;
    }
    const { uniforms } = this.material;
    uniforms.separation.value = this.textures[0];
    uniforms.shown.value = this.textures[showsLoss ? 1 : 0];
    uniforms.covered.value = floor.coveredDb;
    uniforms.count.value = floor.count;
    this.position.set(...floor.centre);
    this.scale.set(floor.halfSize, floor.halfSize, 1);
  }

  releaseTextures(): void {
    for (const texture of [...this.textures, this.palette]) texture.dispose();
  }
}
