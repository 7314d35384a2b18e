import {
  CircleGeometry,
  DataTexture,
  FloatType,
  LinearFilter,
  Mesh,
  RGBAFormat,
  ShaderMaterial,
  Vector2,
} from 'three';
import type { SoundField } from '../../src/studies/field/sound-field.ts';
import { BACKDROP } from './backdrop.ts';
import { coloursOf, FIELD_SCALES, type FieldMode } from './field-scales.ts';

export const vertexShader = /* glsl */ `
  varying vec2 place;
  void main() {
    place = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = /* glsl */ `
  uniform sampler2D field, colours;
  uniform vec2 range, phasor;
  uniform bool waves;
  varying vec2 place;
  void main() {
    vec3 p = texture2D(field, place).xyz;
    // Re(p e^{jωt}), or 20 log10 |p|.
    float value = waves ? p.x * phasor.x - p.y * phasor.y : 8.685890 * log(max(p.z, 1e-4));
    vec3 colour = texture2D(colours, vec2((value - range.x) / (range.y - range.x), 0.5)).rgb;
    gl_FragColor = vec4(colour, 1.0 - smoothstep(0.485, 0.498, distance(place, vec2(0.5))));
  }`;

export function smooth(texture: DataTexture): DataTexture {
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

export function colourTexture(mode: FieldMode): DataTexture {
  const bytes = Uint8Array.from(coloursOf(mode, 256).flatMap((rgb) => [...rgb, 255]));
  return smooth(new DataTexture(bytes, 256, 1));
}

/** The modulus has its own channel: that of an interpolated phasor would sag between samples. */
function fieldTexture({ size, re, im }: SoundField): DataTexture {
  const texels = new Float32Array(4 * re.length);
  for (let i = 0; i < re.length; i++) {
    texels[4 * i] = re[i];
    texels[4 * i + 1] = im[i];
    texels[4 * i + 2] = Math.sqrt(re[i] ** 2 + im[i] ** 2);
  }
  const texture = new DataTexture(texels, size, size, RGBAFormat, FloatType);
  // Every WebGL 2 device can interpolate half floats.
  texture.internalFormat = 'RGBA16F';
  return smooth(texture);
}

/** The sound field, as a disc through the ears. */
export class FieldPlane extends Mesh<CircleGeometry, ShaderMaterial> {
  private readonly palettes = { level: colourTexture('level'), waves: colourTexture('waves') };
  private shown: SoundField | undefined;
  private texture: DataTexture | undefined;

  constructor() {
    const uniforms = {
      field: { value: null },
      colours: { value: null },
      range: { value: new Vector2() },
      phasor: { value: new Vector2(1, 0) },
      waves: { value: false },
    };
    super(
      new CircleGeometry(1, 64),
      new ShaderMaterial({ ...BACKDROP, vertexShader, fragmentShader, uniforms }),
    );
    this.renderOrder = -1;
  }

  show(field: SoundField | undefined, mode: FieldMode): void {
    const { uniforms } = this.material;
    this.visible = field !== undefined;
    if (!field) return;
    if (field !== this.shown) {
      this.texture?.dispose();
      uniforms.field.value = this.texture = fieldTexture(field);
      this.position.set(...field.centre);
      this.scale.setScalar(field.radius);
      this.shown = field;
    }
    uniforms.colours.value = this.palettes[mode === 'waves' ? mode : 'level'];
    uniforms.range.value.set(...FIELD_SCALES[mode].range);
    uniforms.waves.value = mode === 'waves';
  }

  setPhase(radians: number): void {
    this.material.uniforms.phasor.value.set(Math.cos(radians), Math.sin(radians));
  }

  releaseTextures(): void {
    for (const texture of [this.texture, ...Object.values(this.palettes)]) texture?.dispose();
  }
}
