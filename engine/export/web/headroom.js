// Headroom's lighting for three.js. It needs only three.js and a .glb that Headroom exported.
//
//     const gltf = await new GLTFLoader().loadAsync('scene.glb');
//     const lighting = await Lighting.of(gltf);
//     scene.add(gltf.scene, lighting.sky);
//
//     lighting.settings.calibration.lamp = 2;        // at any time; the keys are those of a scene file
//     lighting.update(renderer, camera, seconds);    // before each renderer.render(scene, camera)
import * as THREE from 'three';

const { Vector3, Matrix4, MathUtils } = THREE;

export const MODES = ['ephenation', 'linear', 'reinhard', 'neutral'];
const ATLAS_SIZE = 4096, CASCADES = 4, MOST_SHADOWED_LAMPS = 64;
const FACE_SCALE = 0.96; // a cube's faces overlap, so that the filter never leaves its face
const GRID = new Vector3(16, 8, 16), TABLE_WIDTH = 2048;

// ---- Shaders

const FORMULAS = /* glsl */ `
#include "ephenation.glsl"
#include "interop/formulas.h"
`;

const LOOK = /* glsl */ `
#include <tonemapping_pars_fragment>
${FORMULAS}
const int EPHENATION = 0, LINEAR = 1, REINHARD = 2, NEUTRAL = 3;
uniform int mode;
uniform float exposure, ceiling, keep_hue, linear_shade;
uniform bool encodes;

vec3 expand(vec3 color, vec3 light) {
    return mode == EPHENATION ? ephenation_expand(color, ceiling, light, keep_hue, linear_shade) : color;
}

vec3 tone_map(vec3 x) {
    if (mode == LINEAR) return min(x, 1.0);
    if (mode == NEUTRAL) return NeutralToneMapping(x);
    return ephenation_compress(x, mode == EPHENATION ? keep_hue : 0.0);
}

vec3 for_output(vec3 color) { return encodes ? linearToOutputTexel(vec4(color, 1.0)).rgb : color; }
`;

const SHADOWS = /* glsl */ `
uniform highp sampler2DShadow sun_atlas, lamp_atlas;
uniform mat4 cascades[${CASCADES}]; // from the world to each map, finest first
uniform float cascade_texels[${CASCADES}];
uniform int lamp_columns;

// Four bilinear comparisons in one tile of an atlas. The place and its depth run from -1 to 1.
float filtered(highp sampler2DShadow atlas, int columns, int tile, vec3 at) {
    vec3 middle = 0.5 * at + 0.5;
    middle.xy = (middle.xy + vec2(tile % columns, tile / columns)) / float(columns);
    vec3 off = vec3(0.5, -0.5, 0.0) / float(textureSize(atlas, 0).x);
    return 0.25 * (textureLod(atlas, middle + off.xxz, 0.0) + textureLod(atlas, middle + off.xyz, 0.0) +
                   textureLod(atlas, middle + off.yxz, 0.0) + textureLod(atlas, middle + off.yyz, 0.0));
}

// Each lookup starts a texel or two off the surface, which so does not shade itself.
float sun_shadow(vec3 position, vec3 normal) {
    for (int i = 0; i < ${CASCADES}; i++) {
        vec3 at = (cascades[i] * vec4(position + normal * 1.5 * cascade_texels[i], 1.0)).xyz;
        if (max(abs(at.x), abs(at.y)) < 0.99) return filtered(sun_atlas, 2, i, at);
    }
    return 1.0;
}

// Six tiles: +X, -X, +Y, -Y, +Z, -Z. On each, the next axis runs across and the one after it up.
float lamp_shadow(vec3 from_lamp, vec3 normal, int first_tile, float near, float far) {
    from_lamp += normal * length(from_lamp) * 3.0 * float(lamp_columns) / float(textureSize(lamp_atlas, 0).x);
    vec3 size = abs(from_lamp);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    vec3 local = axis == 0 ? from_lamp : axis == 1 ? from_lamp.yzx : from_lamp.zxy;
    float depth = (far + near - 2.0 * far * near / abs(local.x)) / (far - near);
    vec2 across = ${FACE_SCALE} * local.yz / vec2(-local.x, abs(local.x));
    return filtered(lamp_atlas, lamp_columns, first_tile + 2 * axis + int(local.x < 0.0), vec3(across, depth));
}
`;

const LIGHTS = /* glsl */ `
struct Surface { vec3 position, normal, smooth_normal, to_eye; float shininess; };
struct Light { vec3 diffuse, glare; };

uniform highp sampler2D lamps, lamp_lists;
uniform vec3 grid_corner, cells_per_metre;
uniform vec3 to_sun, sun_color, ambient_above, ambient_below;
uniform float k_lamp, k_sun, k_specular, sun_specular;
uniform vec3 sky_light[9];
uniform float sky_light_angle;
uniform bool sun_casts, has_sky_light;

vec4 entry(highp sampler2D table, int i) { return texelFetch(table, ivec2(i % ${TABLE_WIDTH}, i / ${TABLE_WIDTH}), 0); }

void add_light(inout Light light, Surface surface, vec3 to_light, vec3 arriving, float constant, float specular) {
    // A bump cannot see past the horizon of the surface that it is on.
    float n_dot_l = min(dot(surface.normal, to_light), 8.0 * dot(surface.smooth_normal, to_light));
    if (n_dot_l <= 0.0) return;
    float n_dot_h = clamp(dot(surface.normal, normalize(to_light + surface.to_eye)), 1e-9, 1.0);
    light.diffuse += arriving * constant * n_dot_l;
    light.glare += arriving * specular * pow(n_dot_h, surface.shininess) * min(8.0 * n_dot_l, 1.0);
}

void add_lamp(inout Light light, Surface surface, int lamp) {
    vec4 place = entry(lamps, 4 * lamp);
    vec3 offset = place.xyz - surface.position;
    float away = max(length(offset), 1e-9), reach = away / place.w;
    if (reach >= 1.0) return;
    vec4 color = entry(lamps, 4 * lamp + 1), cone = entry(lamps, 4 * lamp + 2), kind = entry(lamps, 4 * lamp + 3);
    float strength = lamp_falloff(away * away, reach, kind.x > 0.0);
    strength *= cone_falloff(dot(offset / away, cone.xyz) + cone.w);
    if (kind.y >= 0.0 && strength > 0.0)
        strength *= lamp_shadow(-offset, surface.smooth_normal, int(kind.y), kind.z, kind.w);
    add_light(light, surface, offset / away, color.rgb * strength, k_lamp, color.a);
}

Light gather(Surface surface) {
    Light light = Light(vec3(0.0), vec3(0.0));
    float shadow = sun_casts ? sun_shadow(surface.position, surface.smooth_normal) : 1.0;
    add_light(light, surface, to_sun, sun_color * shadow, k_sun, sun_specular);

    const vec3 GRID = vec3(${GRID.toArray()});
    vec3 at = clamp(floor((surface.position - grid_corner) * cells_per_metre), vec3(0.0), GRID - 1.0);
    int cell = int(at.x + GRID.x * (at.y + GRID.y * at.z));
    int end = int(entry(lamp_lists, cell + 1).r);
    for (int i = int(entry(lamp_lists, cell).r); i < end; i++) add_lamp(light, surface, int(entry(lamp_lists, i).r));
    return light;
}

// A panorama's light on a surface, from nine spherical harmonics (Ramamoorthi and Hanrahan, 2001).
vec3 sky_light_on(vec3 n) {
    float c = cos(sky_light_angle), s = sin(sky_light_angle);
    n = vec3(c * n.x - s * n.z, n.y, s * n.x + c * n.z);
    vec3 sum = 0.282095 * sky_light[0] + 0.325735 * (sky_light[1] * n.y + sky_light[2] * n.z + sky_light[3] * n.x) +
               0.273137 * (sky_light[4] * n.x * n.y + sky_light[5] * n.y * n.z + sky_light[7] * n.x * n.z) +
               0.078848 * sky_light[6] * (3.0 * n.z * n.z - 1.0) + 0.136569 * sky_light[8] * (n.x * n.x - n.y * n.y);
    return max(sum, 0.0);
}

// A metal shows the sky above a horizon, and the ground below it.
vec3 ambient_on(Surface surface, float shininess, float metal) {
    vec3 bounced = reflect(-surface.to_eye, surface.normal);
    if (has_sky_light) return mix(sky_light_on(surface.normal), sky_light_on(bounced), metal);
    float up = bounced.y;
    float skyward = smoothstep(-1.0, 1.0, up * sqrt(0.25 * shininess + 0.5));
    vec3 mirrored = mix(0.5 * ambient_below, (2.8 - 1.4 * up) * ambient_above, skyward);
    return mix(mix(ambient_below, ambient_above, 0.5 * surface.normal.y + 0.5), mirrored, metal);
}
`;

// It stands in for the fragment shader of a MeshStandardMaterial, whose chunks read the maps.
const SURFACE = /* glsl */ `
#include <common>
#include <color_pars_fragment>
#include <uv_pars_fragment>
#include <map_pars_fragment>
#include <alphatest_pars_fragment>
#include <aomap_pars_fragment>
#include <emissivemap_pars_fragment>
#include <normal_pars_fragment>
#include <normalmap_pars_fragment>
#include <roughnessmap_pars_fragment>
${LOOK}${SHADOWS}${LIGHTS}
varying vec3 vViewPosition;
uniform mat4 view_to_world;
uniform vec3 diffuse, emissive;
uniform float opacity, roughness, metalness;
uniform float reflectance, shininess, emissive_intensity, transmission, specular_weight;
uniform bool lit, rough_metal, set_reflectance, specular_in_red, uses_alpha;

// Reflectance, shininess and metal.
vec3 gloss_here() {
    vec3 gloss = vec3(reflectance, shininess, metalness);
#ifdef USE_ROUGHNESSMAP
    vec3 texel = texture2D(roughnessMap, vRoughnessMapUv).rgb;
    if (!rough_metal) return gloss * vec3(texel.g, 1.0, 1.0);
    float r = min(roughness * texel.g, 1.0);
    gloss.yz = vec2(shininess_of_roughness(r, MOST_IMPORTED_SHININESS), metalness * texel.b);
    float weight = specular_weight * (specular_in_red ? texel.r : 1.0);
    if (!set_reflectance) gloss.x = mix(dielectric_reflectance(r, weight), metal_reflectance(r), gloss.z);
#endif
    return gloss;
}

// A highlight narrower than half a pixel would twinkle, so it is widened to that.
float resolvable(float exponent, vec3 normal) {
    vec3 x = dFdx(normal), y = dFdy(normal);
    return min(exponent, max(4.0 / max(max(dot(x, x), dot(y, y)), 1e-9), 8.0));
}

void main() {
    vec4 diffuseColor = vec4(diffuse, 1.0);
    vec3 totalEmissiveRadiance = emissive;
    #include <map_fragment>
    #include <color_fragment>
    #include <normal_fragment_begin>
    #include <normal_fragment_maps>
    #include <emissivemap_fragment>
    vec3 color = min(diffuseColor.rgb, 1.0), gloss = gloss_here();
    float metal = gloss.z;
    mat3 turn = mat3(view_to_world);
    Surface surface = Surface((view_to_world * vec4(-vViewPosition, 1.0)).xyz, turn * normal, turn * nonPerturbedNormal,
                              turn * normalize(vViewPosition), resolvable(gloss.y, normal));
    vec3 ambient = ambient_on(surface, gloss.y, metal);
#ifdef USE_AOMAP
    ambient *= mix(1.0, texture2D(aoMap, vAoMapUv).r, aoMapIntensity);
#endif
    #include <alphatest_fragment>

    Light direct = gather(surface);
    vec3 light = lit ? direct.diffuse * (1.0 - 0.7 * metal) + ambient : vec3(1.0);
    vec3 glare = lit ? direct.glare * mix(vec3(1.0), 4.0 * color, metal) : vec3(0.0);
    glare *= k_specular * gloss.x * (surface.shininess + 1.0) / (gloss.y + 1.0);
    vec3 shine = glare + emissive_intensity * expand(totalEmissiveRadiance, vec3(1.0));
    vec3 shown = tone_map(exposure * (light * expand(color, light) + shine));
#ifdef OPAQUE
    gl_FragColor = vec4(for_output(shown), 1.0);
#else // where it transmits, a surface shows only its glare and its glow
    vec3 sheen = tone_map(exposure * shine);
    float clear = transmission * (1.0 - metal), kept = clear * dot(color * (1.0 - sheen), vec3(1.0 / 3.0));
    gl_FragColor = opacity * (uses_alpha ? diffuseColor.a : 1.0) * vec4(for_output(mix(shown, sheen, clear)), 1.0 - kept);
#endif
}
`;

const SKY_VERTEX = /* glsl */ `
varying vec3 ray;
void main() {
    ray = vec3(position.xy / vec2(projectionMatrix[0][0], projectionMatrix[1][1]), -1.0) * mat3(viewMatrix);
    gl_Position = vec4(position.xy, 1.0, 1.0);
}
`;

const SKY = /* glsl */ `
#include <common>
${LOOK}
varying vec3 ray;
uniform vec3 zenith, horizon, ground;
uniform sampler2D panorama;
uniform float sky_intensity, sky_turns;
uniform bool has_panorama, sky_mapped;

void main() {
    vec3 way = normalize(ray);
    vec3 color = mix(way.y > 0.0 ? zenith : ground, horizon, horizon_share(way.y));
    vec2 uv = vec2(0.5 + atan(way.x, -way.z) / PI2 + sky_turns, acos(clamp(way.y, -1.0, 1.0)) / PI);
    if (has_panorama) color = textureLod(panorama, uv, 0.0).rgb;
    color *= sky_intensity;
    gl_FragColor = vec4(for_output(sky_mapped ? tone_map(exposure * color) : min(color, 1.0)), 1.0);
}
`;

// ---- Lamps

const vector = (numbers) => new Vector3(...numbers);
const scaled = (color, gain) => color.map((channel) => channel * gain);
const asUniforms = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));

// Headroom's own noise, from -1 to 1, so that a torch flickers here as it did there.
function noise(seed, at) {
    const wrap = (x) => BigInt.asUintN(64, x);
    const hash = (a, b) => {
        let x = wrap((a * 0x9e3779b97f4a7c15n) ^ (b + 0x632be59bd9b4e019n));
        x = wrap((x ^ (x >> 30n)) * 0xbf58476d1ce4e5b9n);
        x = wrap((x ^ (x >> 27n)) * 0x94d049bb133111ebn);
        return x ^ (x >> 31n);
    };
    const value = (step) => Number(hash(1n, hash(BigInt(seed), BigInt(step))) >> 40n) / 2 ** 23 - 1;
    const whole = Math.floor(at);
    return MathUtils.lerp(value(whole), value(whole + 1), MathUtils.smoothstep(at - whole, 0, 1));
}

// A lamp at one moment. `node` is what carries it, if anything does.
function lampAt(lamp, index, node, groups, time) {
    const position = vector(lamp.position), direction = vector(lamp.direction ?? [0, -1, 0]).normalize();
    if (lamp.orbit?.radius) {
        const angle = 2 * Math.PI * time / lamp.orbit.period;
        position.addScaledVector(new Vector3(Math.cos(angle), 0, -Math.sin(angle)), lamp.orbit.radius);
    } else if (node) {
        node.getWorldPosition(position);
        node.getWorldDirection(direction).negate();
    }
    let gain = lamp.intensity * (Object.hasOwn(groups, lamp.group) ? groups[lamp.group] : 1);
    if (lamp.flicker) gain *= 1 + lamp.flicker * (0.6 * noise(2 * index, 4.3 * time) + 0.4 * noise(2 * index + 1, 11 * time));

    let ramp = [0, 0, 0, 1]; // its dot product with (the way to the lamp, 1) runs from 0 to 1 across the cone's rim
    if (lamp.direction || lamp.cone) {
        const [inner, outer] = (lamp.cone ?? [30, 45]).map((angle) => Math.cos(MathUtils.degToRad(angle)));
        ramp = scaled([...direction, outer], -1 / Math.max(inner - outer, 1e-5));
    }
    return { ...lamp, position, ramp, color: scaled(lamp.color, gain), tile: -1, near: 0, far: 0 };
}

// Numbers for a shader. Unlike uniforms, a texture has room for thousands of lamps.
function fillTable(uniform, numbers, channels) {
    const rows = Math.floor(numbers.length / channels / TABLE_WIDTH) + 1;
    if (!uniform.value || uniform.value.image.height < rows) {
        uniform.value?.dispose();
        uniform.value = new THREE.DataTexture(new Float32Array(rows * TABLE_WIDTH * channels), TABLE_WIDTH, rows,
                                              channels === 1 ? THREE.RedFormat : THREE.RGBAFormat, THREE.FloatType);
    }
    uniform.value.image.data.set(numbers);
    uniform.value.needsUpdate = true;
}

// Sorts lamps into a grid, so that a pixel visits only those near it. The table starts with where each cell's list does.
function sortIntoGrid(lamps, uniforms) {
    const boxes = lamps.map((lamp) => new THREE.Box3().expandByPoint(lamp.position).expandByScalar(lamp.range));
    const all = new THREE.Box3().setFromPoints(lamps.map((lamp) => lamp.position)).expandByScalar(1);
    if (all.isEmpty()) all.set(new Vector3(), GRID);
    const density = GRID.clone().divide(all.getSize(new Vector3())), last = GRID.clone().subScalar(1);
    const cellOf = (point) => point.sub(all.min).multiply(density).floor().clamp(new Vector3(), last);
    const cells = Array.from({ length: GRID.x * GRID.y * GRID.z }, () => []);
    boxes.forEach((box, lamp) => {
        const from = cellOf(box.min), to = cellOf(box.max);
        for (let z = from.z; z <= to.z; z++)
            for (let y = from.y; y <= to.y; y++)
                for (let x = from.x; x <= to.x; x++) cells[x + GRID.x * (y + GRID.y * z)].push(lamp);
    });
    const starts = [cells.length + 1];
    for (const cell of cells) starts.push(starts.at(-1) + cell.length);
    fillTable(uniforms.lamp_lists, starts.concat(...cells), 1);
    uniforms.grid_corner.value = all.min;
    uniforms.cells_per_metre.value = density;
}

// ---- Shadows

// Square shadow maps in one depth texture. A tile is drawn again only when its view or the casters have changed.
class Atlas {
    views = [];

    constructor() {
        const depthTexture = new THREE.DepthTexture(1, 1);
        depthTexture.compareFunction = THREE.LessEqualCompare;
        depthTexture.minFilter = depthTexture.magFilter = THREE.LinearFilter;
        this.target = new THREE.WebGLRenderTarget(1, 1, { depthTexture, format: THREE.RedFormat });
        this.target.scissorTest = true;
    }

    draw(renderer, cameras, largestTile, castersMoved, drawCasters) {
        this.columns = Math.max(Math.ceil(Math.sqrt(cameras.length)), 1);
        this.tileSize = cameras.length ? Math.min(Math.floor(ATLAS_SIZE / this.columns), largestTile) : 1;
        const size = this.columns * this.tileSize;
        if (size !== this.target.width || castersMoved) this.views = [];
        this.target.setSize(size, size);
        renderer.initRenderTarget(this.target);
        cameras.forEach((camera, tile) => {
            camera.updateMatrixWorld();
            const view = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
            if (this.views[tile]?.equals(view)) return;
            this.views[tile] = view;
            this.target.viewport.set(tile % this.columns, Math.floor(tile / this.columns), 1, 1).multiplyScalar(this.tileSize);
            this.target.scissor.copy(this.target.viewport);
            renderer.setRenderTarget(this.target);
            renderer.clear();
            drawCasters(camera);
        });
    }
}

function cubeCameras(lamp) {
    const fov = 2 * MathUtils.radToDeg(Math.atan(1 / FACE_SCALE));
    return [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => {
        const camera = new THREE.PerspectiveCamera(fov, 1, lamp.near, lamp.far);
        camera.up.set(0, 0, 0).setComponent((axis + 2) % 3, 1);
        camera.lookAt(new Vector3().setComponent(axis, sign));
        camera.position.copy(lamp.position);
        return camera;
    }));
}

// The last cascade holds the whole scene. The others lie ahead of the eye and move in steps, so that edges do not crawl.
function cascadeCameras(toSun, eye, ball, finest) {
    return Array.from({ length: CASCADES }, (_, i) => {
        const radius = finest * (ball.radius / finest) ** (i / (CASCADES - 1));
        const middle = eye.localToWorld(new Vector3(0, 0, -0.8 * radius)).divideScalar(radius / 4).round().multiplyScalar(radius / 4);
        if (i === CASCADES - 1) middle.copy(ball.center);
        const camera = new THREE.OrthographicCamera(-radius, radius, radius, -radius, -ball.radius, ball.radius);
        camera.lookAt(toSun.clone().negate());
        camera.position.copy(middle).addScaledVector(toSun, toSun.dot(ball.center) - toSun.dot(middle));
        return camera;
    });
}

// ---- Panoramas

// A texture with its top row first, from the data URI of a PNG or a Radiance file.
async function loadPanorama(uri, space) {
    const isFloat = uri.startsWith('data:image/vnd.radiance');
    const loader = isFloat ? new (await import('three/addons/loaders/HDRLoader.js')).HDRLoader() : new THREE.TextureLoader();
    return Object.assign(await loader.loadAsync(uri), {
        colorSpace: isFloat || space === 'display' ? THREE.NoColorSpace : THREE.SRGBColorSpace,
        wrapS: THREE.RepeatWrapping, flipY: false });
}

// The spherical harmonics of a panorama's upper and lower half, which the ambient's two colours tint.
function harmonicsOf({ image, colorSpace }) {
    let { width, height, data } = image, decode = THREE.DataUtils.fromHalfFloat;
    if (!data) {
        const context = new OffscreenCanvas(width, height).getContext('2d');
        context.drawImage(image, 0, 0);
        data = context.getImageData(0, 0, width, height).data;
        const levels = Array.from({ length: 256 }, (_, code) => new THREE.Color().setRGB(code / 255, 0, 0, colorSpace).r);
        decode = (code) => levels[code];
    }
    const halves = [new THREE.SphericalHarmonics3(), new THREE.SphericalHarmonics3()];
    const way = new Vector3(), color = new Vector3(), basis = [], rows = Math.max(height, 64), columns = Math.max(width, 128);
    for (let y = 0.5; y < rows; y++)
        for (let x = 0.5; x < columns; x++) {
            const at = 4 * (Math.floor(y / rows * height) * width + Math.floor(x / columns * width));
            const solidAngle = Math.sin(Math.PI * y / rows) * 2 * Math.PI ** 2 / (rows * columns);
            color.set(decode(data[at]), decode(data[at + 1]), decode(data[at + 2])).multiplyScalar(solidAngle);
            THREE.SphericalHarmonics3.getBasisAt(way.setFromSphericalCoords(1, Math.PI * y / rows, -2 * Math.PI * x / columns), basis);
            halves[way.y > 0 ? 0 : 1].coefficients.forEach((sum, i) => sum.addScaledVector(color, basis[i]));
        }
    return halves;
}

// ---- The scene

const KEPT_OF_A_MATERIAL = ['name', 'map', 'normalMap', 'normalScale', 'emissiveMap', 'aoMap', 'aoMapIntensity', 'roughness',
                            'roughnessMap', 'alphaTest', 'side', 'transparent', 'vertexColors', 'flatShading', 'userData'];

function castsShadows(node) {
    return !node || (node.userData.headroom?.shadows !== false && castsShadows(node.parent));
}

export class Lighting {
    /** The scene's render, calibration, background, ambient, sun and lamps. Change them freely. */
    settings;
    /** The background: add it to your scene. */
    sky;
    /** A sphere around the model, to which the sun's shadows are fitted. */
    bounds;
    /** Whether shadows are drawn anew in every frame. Set it while things move. */
    castersMove = false;
    /** The node that carries a lamp, by the lamp's index. Delete an entry to place the lamp by its settings. */
    carriers = new Map();

    #root;
    #casters = new Map();
    #sunAtlas = new Atlas();
    #lampAtlas = new Atlas();
    #gridKey;
    #skyLight;
    #uniforms = asUniforms({ lamps: null, lamp_lists: null, grid_corner: null, cells_per_metre: null, panorama: null });

    /** Takes over the materials and the lights of a loaded export. */
    static async of(gltf) {
        const { scene: settings, files } = gltf.parser.json.extras?.headroom ?? {};
        if (!settings) throw new Error('This file was not exported by Headroom: it has no extras.headroom.');
        const lighting = new Lighting(structuredClone(settings), gltf.scene);
        const meshes = [], materials = new Map(), moved = new Set(gltf.animations.flatMap(
            (clip) => clip.tracks.map((track) => THREE.PropertyBinding.parseTrackName(track.name).nodeName)));
        const moves = (node) => node && (moved.has(node.name || node.uuid) || moves(node.parent));
        gltf.scene.traverse((node) => {
            if (node.isLight) node.layers.disableAll();
            if (node.isMesh) meshes.push(node);
            if (node.userData.headroom?.lamp >= 0 && moves(node)) lighting.carriers.set(node.userData.headroom.lamp, node);
        });
        for (const mesh of meshes) {
            const source = mesh.material, grey = source.userData.headroom?.reflectance_texture;
            if (!materials.has(source)) {
                if (grey) await gltf.parser.assignTexture(source, 'roughnessMap', grey);
                materials.set(source, lighting.material(source));
            }
            mesh.material = materials.get(source);
            mesh.castShadow = castsShadows(mesh) && !mesh.material.transparent;
            if (mesh.isSkinnedMesh) mesh.frustumCulled = false;
        }
        const panorama = (owner) => loadPanorama(files[owner.image.split('/')[1]], settings.render.space);
        if (settings.background.image) lighting.#set({ panorama: await panorama(settings.background) });
        if (settings.ambient?.image) lighting.#skyLight = harmonicsOf(await panorama(settings.ambient));
        return lighting;
    }

    /** Meshes below `root` cast shadows if their `castShadow` is set. */
    constructor(settings, root) {
        this.settings = settings;
        this.#root = root;
        root.updateMatrixWorld(true);
        this.bounds = new THREE.Box3().setFromObject(root).getBoundingSphere(new THREE.Sphere());
        this.bounds.radius = this.bounds.radius > 0 ? 1.25 * this.bounds.radius : 1; // with room for clips
        this.sky = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), new THREE.ShaderMaterial({
            uniforms: this.#uniforms, vertexShader: SKY_VERTEX, fragmentShader: SKY, depthWrite: false, toneMapped: false }));
        this.sky.frustumCulled = false;
    }

    /** A material like `source` that is lit by this. `source.userData.headroom` may give a scene file's material keys. */
    material(source) {
        const own = source.userData.headroom ?? {};
        const material = new THREE.MeshStandardMaterial({ toneMapped: false, metalness: own.metal ?? source.metalness ?? 0 });
        for (const key of KEPT_OF_A_MATERIAL) material[key] = source[key] ?? material[key];
        material.color.fromArray(own.diffuse ?? source.color.toArray());
        material.emissive.fromArray(own.emissive ?? source.emissive?.toArray() ?? [0, 0, 0]);
        material.opacity = own.opacity ?? source.opacity;
        material.roughness = own.roughness ?? material.roughness;
        material.alphaTest = own.cutout ?? material.alphaTest;
        const transmission = own.transmission ?? source.transmission ?? 0;
        if (transmission > 0 || material.transparent)
            Object.assign(material, { transparent: true, premultipliedAlpha: true, depthWrite: false });
        if (this.settings.render.space === 'display')
            for (const map of [material.map, material.emissiveMap]) if (map) map.colorSpace = THREE.NoColorSpace;
        const uniforms = asUniforms({
            reflectance: own.reflectance ?? 0.2, shininess: own.shininess ?? 100, transmission,
            emissive_intensity: own.emissive_intensity ?? source.emissiveIntensity ?? 1,
            specular_weight: own.specular ?? 1, lit: !(own.unlit ?? source.isMeshBasicMaterial),
            rough_metal: own.rough_metal ?? true, set_reflectance: own.set_reflectance ?? false,
            specular_in_red: own.specular_in_red ?? false, uses_alpha: own.uses_alpha ?? true,
        });
        material.onBeforeCompile = (shader) => {
            Object.assign(shader.uniforms, this.#uniforms, uniforms);
            shader.fragmentShader = SURFACE;
        };
        return material;
    }

    /** Brings the shaders and the shadow maps up to date with the settings, at a time in seconds. */
    update(renderer, camera, time = 0) {
        const { calibration, sun, lamps: written = [] } = this.settings;
        camera.updateWorldMatrix(true, false);
        const lamps = written.flatMap((lamp, i) =>
            lamp.enabled === false ? [] : lampAt(lamp, i, this.carriers.get(i), calibration.groups ?? {}, time));
        const shines = Boolean(sun) && sun.enabled !== false;
        const toSun = vector(sun?.direction ?? [0, -1, 0]).normalize().negate();
        this.#setConstants();
        this.#set({ view_to_world: camera.matrixWorld, to_sun: toSun, sun_casts: shines && sun.shadows,
                    sun_color: shines ? scaled(sun.color, sun.intensity) : [0, 0, 0], sun_specular: sun?.specular ?? 0 });
        this.#drawShadows(renderer, this.#sunCameras(shines && sun.shadows, toSun, camera), this.#lampCameras(lamps));

        fillTable(this.#uniforms.lamps, lamps.flatMap((lamp) => [
            ...lamp.position, lamp.range, ...lamp.color, lamp.specular, ...lamp.ramp,
            lamp.falloff === 'inverse_square', lamp.tile, lamp.near, lamp.far]), 4);
        const gridKey = lamps.map((lamp) => [...lamp.position, lamp.range]).join();
        if (gridKey !== this.#gridKey) sortIntoGrid(lamps, this.#uniforms);
        this.#gridKey = gridKey;
    }

    /** What the scene has and this module does not draw, in words. */
    leftOut() {
        const { render, sun, lamps = [], volumes, emitters } = this.settings;
        const shadowless = lamps.filter((lamp) => lamp.shadows && lamp.enabled !== false).length - MOST_SHADOWED_LAMPS;
        return [
            shadowless > 0 && `the shadows of the last ${shadowless} lamps`,
            (sun?.angle > 0 || lamps.some((lamp) => lamp.shadows && lamp.radius > 0)) && 'the softness of shadows',
            render.bounce && 'bounce light', render.reflections && 'reflections', render.occlusion && 'occlusion in corners',
            render.bloom > 0 && 'bloom', volumes?.length && 'fog and glass volumes', emitters?.length && 'particles',
        ].filter(Boolean);
    }

    #set(values) {
        for (const [name, value] of Object.entries(values)) (this.#uniforms[name] ??= {}).value = value;
    }

    #setConstants() {
        const { render, calibration: k, ambient, background: sky } = this.settings;
        const ambientLight = (color) => (color ? scaled(color, ambient.intensity * k.ambient) : [0, 0, 0]);
        const horizon = sky.horizon ?? sky.zenith ?? sky.color;
        this.#set({
            mode: MODES.indexOf(render.mode), encodes: render.space !== 'display', exposure: 2 ** k.exposure,
            ceiling: k.ceiling, keep_hue: k.keep_hue, linear_shade: k.linear_shade,
            k_lamp: k.lamp, k_sun: k.sun, k_specular: k.specular,
            ambient_above: ambientLight(ambient?.color), ambient_below: ambientLight(ambient?.ground ?? ambient?.color),
            horizon, zenith: sky.zenith ?? horizon, ground: sky.ground ?? horizon, sky_intensity: sky.intensity,
            sky_turns: sky.rotation / 360, sky_mapped: sky.mapped, has_panorama: Boolean(this.#uniforms.panorama.value),
            has_sky_light: Boolean(this.#skyLight), sky_light_angle: MathUtils.degToRad(ambient?.rotation ?? 0),
        });
        const tints = [this.#uniforms.ambient_above.value, this.#uniforms.ambient_below.value].map(vector);
        this.#set({ sky_light: Array.from({ length: 9 }, (_, i) => (this.#skyLight ?? []).reduce(
            (sum, half, h) => sum.add(half.coefficients[i].clone().multiply(tints[h])), new Vector3())) });
    }

    #sunCameras(casts, toSun, eye) {
        const { position, target } = this.settings.camera ?? {};
        const subject = position && target ? vector(position).distanceTo(vector(target)) : Infinity;
        const finest = MathUtils.clamp(subject / 2, this.bounds.radius / 1000, this.bounds.radius / 4);
        return casts ? cascadeCameras(toSun, eye, this.bounds, finest) : [];
    }

    #lampCameras(lamps) {
        return lamps.filter((lamp) => lamp.shadows).slice(0, MOST_SHADOWED_LAMPS).flatMap((lamp, i) => {
            const far = Math.min(lamp.range, 2 * (lamp.position.distanceTo(this.bounds.center) + this.bounds.radius));
            return cubeCameras(Object.assign(lamp, { tile: 6 * i, near: far / 2000, far }));
        });
    }

    #drawShadows(renderer, sunCameras, lampCameras) {
        const target = renderer.getRenderTarget(), worn = new Map();
        const drawCasters = (camera) => {
            if (!worn.size) this.#root.traverse((node) => node.material && worn.set(node, node.material));
            for (const [node, material] of worn) node.material = node.castShadow ? this.#caster(material) : [];
            renderer.render(this.#root, camera);
        };
        this.#sunAtlas.draw(renderer, sunCameras, 2048, this.castersMove, drawCasters);
        this.#lampAtlas.draw(renderer, lampCameras, 1024, this.castersMove, drawCasters);
        for (const [node, material] of worn) node.material = material;
        renderer.setRenderTarget(target);
        const perCascade = (value) => Array.from({ length: CASCADES }, (_, i) => value(i));
        this.#set({
            sun_atlas: this.#sunAtlas.target.depthTexture, lamp_atlas: this.#lampAtlas.target.depthTexture,
            cascades: perCascade((i) => this.#sunAtlas.views[i] ?? new Matrix4()), lamp_columns: this.#lampAtlas.columns,
            cascade_texels: perCascade((i) => 2 * (sunCameras[i]?.right ?? 0) / this.#sunAtlas.tileSize),
        });
    }

    #caster(material) {
        if (!this.#casters.has(material))
            this.#casters.set(material, new THREE.MeshBasicMaterial({
                map: material.alphaTest ? material.map : null, alphaTest: material.alphaTest, side: THREE.DoubleSide,
                colorWrite: false, polygonOffset: true, polygonOffsetFactor: 1.5, polygonOffsetUnits: 4 }));
        return this.#casters.get(material);
    }
}
