import { DataTexture, FloatType, Mesh, PlaneGeometry, RedFormat, ShaderMaterial, Vector2 } from 'three';
import type { SweetSpotMap } from '../../src/judge/sweet-spot-map.ts';
import { SWEET_DB } from '../../src/judge/sweet-spot.ts';
import { BACKDROP } from './backdrop.ts';
import { colourTexture, smooth, vertexShader } from './field-plane.ts';
import { FIELD_SCALES } from './field-scales.ts';

const fragmentShader = /* glsl */ `
  uniform sampler2D separation, colours;
  uniform vec2 cells;
  uniform bool outlineOnly;
  varying vec2 place;
  void main() {
    // The columns crowd towards the seat, at u·|u|.
    float left = 2.0 * place.y - 1.0;
    vec2 cell = vec2(0.5 + 0.5 * sign(left) * sqrt(abs(left)), place.x);
    float db = texture2D(separation, (cell * (cells - 1.0) + 0.5) / cells).r;
    vec3 colour = texture2D(colours, vec2(db / ${FIELD_SCALES.sweet.range[1].toFixed(1)}, 0.5)).rgb;
    float pixels = abs(db - ${SWEET_DB.toFixed(1)}) / max(length(vec2(dFdx(db), dFdy(db))), 1e-4);
    float away = smoothstep(0.6, 1.4, pixels);
    gl_FragColor = outlineOnly ? vec4(vec3(0.0), 1.0 - away) : vec4(mix(vec3(1.0), colour, away), 1.0);
  }`;

/** Mean separation for each place of the head's centre, with the sweet spot outlined. */
export class SweetPlane extends Mesh<PlaneGeometry, ShaderMaterial> {
  private readonly palette = colourTexture('sweet');
  private shown: SweetSpotMap | undefined;
  private texture: DataTexture | undefined;

  constructor() {
    const uniforms = {
      separation: { value: null },
      colours: { value: null },
      outlineOnly: { value: false },
      cells: { value: new Vector2() },
    };
    super(
      new PlaneGeometry(2, 2),
      new ShaderMaterial({ ...BACKDROP, vertexShader, fragmentShader, uniforms }),
    );
    this.material.uniforms.colours.value = this.palette;
    this.renderOrder = -1;
  }

  show(map: SweetSpotMap | undefined, outlineOnly: boolean): void {
    this.material.uniforms.outlineOnly.value = outlineOnly;
    this.visible = map !== undefined;
    if (!map || map === this.shown) return;
    const { uniforms } = this.material;
    this.texture?.dispose();
    this.texture = new DataTexture(map.separationDb, map.columns, map.rows, RedFormat, FloatType);
    this.texture.internalFormat = 'R16F';
    uniforms.separation.value = smooth(this.texture);
    uniforms.cells.value.set(map.columns, map.rows);
    this.scale.set(map.halfDepth, map.halfWidth, 1);
    this.position.set(...map.centre);
    this.shown = map;
  }

  releaseTextures(): void {
    this.texture?.dispose();
    this.palette.dispose();
  }
}
