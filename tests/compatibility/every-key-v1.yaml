# Every key of format version 1. Each later release must open this file as it stands: never edit it.
version: 1
x-note: the user's own
camera:
  position: [0, 2, 7]
  target: [0, 0.5, 0]
  up: [0, 1, 0.1]
  fov: 50
  path:
    - {time: 0, position: [0, 2, 7], target: [0, 0.5, 0]}
    - {time: 2, position: [3, 2, 6], target: [0, 1, 0]}
cameras:
  side: {position: [7, 2, 0], target: [0, 0, 0], up: [0, 1, 0], fov: 40, path: [{time: 1, position: [7, 2, 0], target: [0, 0, 0]}]}
render: {mode: ephenation, space: linear, antialias: true, occlusion: true, dither: false, bloom: 0.2, composite: desaturate, desaturate: 0.5}
calibration: {lamp: 1.2, ambient: 0.4, sun: 0.9, specular: 0.8, exposure: 0.25, ceiling: 0.9, keep_hue: 0.3, linear_shade: 0.6, groups: {warm: 1.5}}
background: {color: "#102030", zenith: "#204080", horizon: "#a0b0c0", ground: "#302820", image: tile.png}
ambient: {color: "#cdf", ground: 0.3, intensity: 0.9}
sun: {direction: [-1, -2, -0.5], color: 5500K, intensity: 1.1, specular: 0.5, shadows: true, enabled: true}
lamps:
  - name: key
    group: warm
    position: [-2, 3, 2]
    color: [1, 0.7, 0.4]
    intensity: 9
    specular: 0.7
    shadows: true
    enabled: true
    range: 9
    falloff: inverse_square
    direction: [2, -3, -2]
    cone: [20, 40]
    flicker: 0.1
    orbit: {radius: 0.5, period: 6}
materials:
  stone:
    diffuse: "#e0d0c0"
    reflectance: 0.4
    shininess: 60
    metal: 0.1
    emissive: "#100804"
    emissive_intensity: 0.5
    opacity: 1
    transmission: 0
    cutout: 0.4
    unlit: false
    double_sided: true
    tiling: [2, 2]
    diffuse_map: tile.png
    normal_map: tile.png
    reflectance_map: tile.png
    emissive_map: tile.png
objects:
  - name: lantern
    model: lantern.gltf
    position: [2, 0, 0]
    rotation: [0, 30, 0]
    scale: [1, 1.5, 1]
    material: {use: stone, diffuse: 0.7, reflectance: 0.3, shininess: 30, metal: 0.5, emissive: 0.1, emissive_intensity: 2, opacity: 0.8, transmission: 0.2, cutout: 0.1, unlit: false, double_sided: true, tiling: [1, 3], diffuse_map: tile.png, normal_map: tile.png, reflectance_map: tile.png, emissive_map: tile.png}
    repeat: {count: [1, 1, 1], step: [0, 0, -2]}
    shadows: false
    light_scale: 0.5
    lamps:
      bulb: {name: bulb, group: warm, position: [2, 2, 1], color: 3000K, intensity: 2, specular: 1, shadows: false, enabled: true, range: 5, falloff: linear, direction: [0, -1, 0], cone: [50, 80], flicker: 0.2, orbit: {radius: 0.1, period: -3}}
  - {shape: plane, scale: 12, material: stone}
volumes:
  - {name: orb, kind: glass, shape: sphere, position: [-1, 0.6, 1], rotation: [0, 0, 10], scale: 1.2, color: "#80e0c0", density: 0.8, ior: 1.4}
  - {kind: fog, model: wedge.obj, position: [0, 2, -1], scale: 2}
emitters:
  - {name: fire, position: [0, 0.2, 0], radius: 0.2, rate: 80, start: -1, lifetime: [0.5, 1], velocity: [0, 1, 0], spread: 0.3, acceleration: [0, 1, 0], drag: 0.5, size: {over_life: [0.3, 0.1]}, shape: glow, color: {over_life: ["#fc6", "#f40"]}, intensity: {over_life: [1, 0]}, opacity: 0.1, soft: 0.1, seed: 4}
  - {burst: 5, every: 2, texture: tile.png, size: 1, opacity: {over_life: [0.4, 0]}, color: 0}
