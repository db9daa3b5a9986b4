# A cloister at the blue hour. Each light was set on its own, with no thought for the others: press C to see what
# clamped lighting makes of that. scenes/generator makes the models and images.
version: 1

camera: {position: [0, 1.05, 6.8], target: [0, 2, -9], fov: 55}
cameras:
  walkway: {position: [6.1, 1.6, 8], target: [4.9, 1.9, -6], fov: 58}
  jade: {position: [-0.9, 0.8, 0.4], target: [0.3, 1.15, -2.5], fov: 42}
  above: {position: [-3, 6, 8], target: [1, 2.6, -5], fov: 58}
  tour:
    fov: 55
    path:
      - {time: 0, position: [0, 1.05, 6.8], target: [0, 2, -9]}
      - {time: 4, position: [1.8, 1.4, 1.5], target: [-0.5, 1.8, -3.5]}
      - {time: 8, position: [2, 1.8, -6], target: [-1, 1.8, 3]}

render: {bounce: true, reflections: true, bloom: 0.3}
calibration:
  lamp: 1.5
  ambient: 0.3
  sun: 1.5
  specular: 1
  bounce: 0.7
  keep_hue: 0.5
  linear_shade: 1
  groups: {fires: 1, lanterns: 1, hall: 1}

background: {image: assets/blue-hour.jpg}
ambient: {color: "#3c94ff", ground: "#101828", intensity: 2.6}
sun: {direction: [0.371, -0.407, 0.835], color: "#78b0ff", intensity: 0.6, specular: 0.3}  # the moon

lamps:
  - {name: brazier, group: fires, position: [3.45, 1.6, 0.2], color: 2600K, intensity: 15, range: 5, falloff: inverse_square, flicker: 0.2, shadows: true, radius: 0.3}
  - {name: hall, group: hall, position: [0, 3.25, -10.6], color: 3200K, intensity: 34, range: 7.5, falloff: inverse_square, shadows: true}
  - {name: loggia, group: hall, position: [0, 6, -10.4], color: 2700K, intensity: 3, range: 3.8, falloff: inverse_square}
  - &lantern {name: lantern 1, group: lanterns, position: [6.2, 3.05, 1.5], color: 3100K, intensity: 20, range: 4.2, falloff: inverse_square}
  - {<<: *lantern, name: lantern 2, position: [6.2, 3.05, -4.5]}
  - {<<: *lantern, name: lantern 3, position: [6.2, 3.05, 7.5]}
  - {<<: *lantern, name: west lantern, position: [-6.2, 2.8, -4.5], color: 2600K, intensity: 0.6, range: 1.9}

materials:
  wall: {diffuse_map: assets/ashlar.jpg, diffuse: "#e0f0ff", normal_map: assets/ashlar-normal.jpg, reflectance: 0}
  stone: {diffuse_map: assets/limestone.jpg, diffuse: "#e0f0ff", reflectance: 0}
  marble: {diffuse_map: assets/marble.jpg, diffuse: "#b4bcc8", reflectance: 0.25, shininess: 2500}
  mosaic: {diffuse_map: assets/mosaic.jpg, reflectance: 0.25, shininess: 300}
  water: {diffuse: "#030c12", normal_map: assets/ripples.png, normal_map_kind: normals, reflectance: 1.6, shininess: 60000}
  lattice: {diffuse_map: assets/lattice.png, cutout: 0.5, double_sided: true, reflectance: 0}
  foliage: {diffuse_map: assets/foliage.jpg, reflectance: 0}
  timber: {diffuse: "#6c4a30", reflectance: 0}
  bronze: {diffuse: "#6a4c28", metal: 0.6, reflectance: 0.5, shininess: 60}
  pane: {diffuse: 0, emissive: "#ffc070", emissive_intensity: 2.5, reflectance: 0}

objects:
  - {name: floor, model: assets/paving.glb, material: {use: marble, tiling: [0.7, 0.7]}}
  - {name: kerb, model: assets/kerb.glb, material: stone}
  - {name: water, shape: plane, position: [0, -0.04, 0], scale: [4.9, 1, 14.1], material: {use: water, tiling: [1.5, 4]}}
  - {name: pedestal, model: assets/pedestal.glb, position: [0, -0.33, -2.5], scale: 0.75, material: stone}

  # The arcades: six bays down each side, and three across each end.
  - {name: side columns, model: assets/column.glb, position: [-4.5, 0, -9], material: stone, repeat: {count: [2, 1, 7], step: [9, 0, 3]}}
  - {name: end columns, model: assets/column.glb, position: [-1.5, 0, -9], material: stone, repeat: {count: [2, 1, 2], step: [3, 0, 18]}}
  - &side {model: assets/spandrel.glb, position: [-4.5, 0, -7.5], rotation: [0, 90, 0], material: wall, repeat: {count: [2, 1, 6], step: [9, 0, 3]}}
  - {<<: *side, model: assets/archivolt.glb, material: stone}
  - {<<: *side, model: assets/eaves.glb, material: stone}
  - &end {model: assets/spandrel.glb, position: [-3, 0, -9], material: wall, repeat: {count: [3, 1, 2], step: [3, 0, 18]}}
  - {<<: *end, model: assets/archivolt.glb, material: stone}
  - {<<: *end, model: assets/eaves.glb, position: [-3, 0.004, -9], material: stone}

  # The walks behind them.
  - {name: side roofs, shape: box, position: [-6.3, 4.8, 0], scale: [3, 0.22, 24.6], material: timber, repeat: {count: [2, 1, 1], step: [12.6, 0, 0]}}
  - {name: end roofs, shape: box, position: [0, 4.8, -10.8], scale: [9.6, 0.22, 3], material: timber, repeat: {count: [1, 1, 2], step: [0, 0, 21.6]}}
  - {name: beams, shape: box, position: [-6.1, 4.58, -8.25], scale: [2.8, 0.24, 0.18], material: timber, repeat: {count: [2, 1, 12], step: [12.2, 0, 1.5]}}
  - {name: east wall, shape: box, position: [7.65, 2.35, 0], scale: [0.3, 4.7, 24], material: {use: wall, tiling: [8, 1.57]}}
  - {name: end walls, shape: box, position: [0, 2.35, -12.15], scale: [15.6, 4.7, 0.3], material: {use: wall, tiling: [5, 1.57]}, repeat: {count: [1, 1, 2], step: [0, 0, 24.3]}}
  - {name: east dado, shape: box, position: [7.49, 0.5, 0], scale: [0.04, 1, 24], material: {use: mosaic, tiling: [72, 3]}}
  - {name: end dado, shape: box, position: [0, 0.5, -11.99], scale: [15, 1, 0.04], material: {use: mosaic, tiling: [45, 3]}, repeat: {count: [1, 1, 2], step: [0, 0, 23.98]}}

  # The west walk is open to the garden and the moon.
  - {name: west columns, model: assets/column.glb, position: [-7.5, 0, -12], material: stone, repeat: {count: [1, 1, 9], step: [0, 0, 3]}}
  - &west {model: assets/spandrel.glb, position: [-7.5, 0, -10.5], rotation: [0, 90, 0], material: wall, repeat: {count: [1, 1, 8], step: [0, 0, 3]}}
  - {<<: *west, model: assets/archivolt.glb, material: stone}
  - {name: lawn, shape: plane, position: [-1, -0.41, -4], scale: [28, 1, 38], material: {use: foliage, tiling: [14, 19]}}
  - {name: hedge, shape: box, position: [-8.3, 0.4, 0], scale: [1, 1.6, 24.6], material: {use: foliage, tiling: [16, 1]}}
  - {name: avenue, model: assets/cypress.glb, position: [-12, -2.5, -19], scale: [1.8, 2.3, 1.8], material: foliage, repeat: {count: [1, 1, 4], step: [0, 0, 8]}}

  # The loggia over the hall is the same arcade at half the size.
  - {name: loggia columns, model: assets/column.glb, position: [-4.5, 4.94, -9], scale: 0.5, material: stone, repeat: {count: [7, 1, 1], step: [1.5, 0, 0]}}
  - &loggia {model: assets/spandrel.glb, position: [-3.75, 4.94, -9], scale: 0.5, material: wall, repeat: {count: [6, 1, 1], step: [1.5, 0, 0]}}
  - {<<: *loggia, model: assets/archivolt.glb, material: stone}
  - {<<: *loggia, model: assets/eaves.glb, material: stone}
  - {name: railing, shape: plane, position: [0, 5.25, -9], rotation: [90, 0, 0], scale: [9, 1, 0.6], material: {use: lattice, tiling: [30, 2]}}
  - {name: loggia roof, shape: box, position: [0, 7.33, -10.7], scale: [9, 0.12, 3.1], material: timber}
  - {name: tower, shape: box, position: [0, 4.15, -15.2], scale: [9, 8.3, 6], material: {use: wall, tiling: [3, 2.67]}}
  - {name: dome, model: assets/dome.glb, position: [0, 8.3, -14.6], scale: 2.1, material: {use: stone, diffuse: "#507078", reflectance: 0.3, shininess: 60}}

  - {name: urns, model: assets/urn.glb, position: [-3.5, 0, -7.2], material: stone, repeat: {count: [2, 1, 1], step: [7, 0, 0]}}
  - {name: cypresses, model: assets/cypress.glb, position: [-3.5, 0, -7.2], material: foliage, repeat: {count: [2, 1, 1], step: [7, 0, 0]}}
  - {name: garden, model: assets/cypress.glb, position: [7, -2.2, -15], scale: [2.4, 3.7, 2.4], material: foliage, repeat: {count: [2, 1, 1], step: [2.2, 0, 0]}}

  # Where the lamps seem to come from.
  - {name: brazier, model: assets/brazier.glb, position: [3.45, 0, 0.2], material: bronze}
  - &hanging {name: lanterns, model: assets/lantern-frame.glb, position: [6.2, 3.05, -4.5], scale: 1.2, material: bronze, shadows: false, repeat: {count: [1, 1, 3], step: [0, 0, 6]}}
  - {<<: *hanging, name: lantern panes, model: assets/lantern-panes.glb, material: pane}
  - {<<: *hanging, name: lantern chains, model: assets/lantern-panes.glb, position: [6.2, 4.1, -4.5], scale: [0.08, 3.4, 0.08]}
  - &lone {name: west lantern, model: assets/lantern-frame.glb, position: [-6.2, 2.8, -4.5], scale: 1.2, material: bronze, shadows: false}
  - {<<: *lone, name: west panes, model: assets/lantern-panes.glb, material: pane}
  - {<<: *lone, name: west chain, model: assets/lantern-panes.glb, position: [-6.2, 4, -4.5], scale: [0.08, 4, 0.08]}
  - &great {name: hall lantern, model: assets/lantern-frame.glb, position: [0, 3.25, -10.6], scale: 1.7, material: bronze, shadows: false}
  - {<<: *great, name: hall panes, model: assets/lantern-panes.glb, material: pane}
  - {<<: *great, name: hall chain, model: assets/lantern-panes.glb, position: [0, 4.2, -10.6], scale: [0.1, 3, 0.1]}
  - &standing {name: candles, model: assets/lantern-frame.glb, position: [-2.55, 0.23, -6.2], scale: 0.75, material: bronze, repeat: {count: [2, 1, 3], step: [5.1, 0, 4.25]}}
  - {<<: *standing, name: candle panes, model: assets/lantern-panes.glb, material: pane}

volumes:
  - &jade {name: jade, kind: glass, model: assets/knot.glb, position: [0, 1.07, -2.5], rotation: [0, -8, 180], scale: 1.25, color: "#38c8b8", density: 2.8, ior: 1.5}
  - {<<: *jade, name: jade cloud, kind: fog, color: "#38c0b0", density: 0.6, ior: 1, lit: true}
  - {name: mist, kind: fog, shape: sphere, position: [-6, 0, -3], scale: [10, 9, 19], color: "#90a0b8", density: 0.01, lit: true}
  - {name: incense, kind: fog, shape: sphere, position: [0, 3.25, -10.6], scale: 2.6, color: "#c0b8a8", density: 0.1, lit: true}
  - {name: haze, kind: fog, shape: sphere, position: [-6.2, 2.8, -4.5], scale: 3.4, color: "#b0a8a0", density: 0.14, lit: true}

emitters:
  - name: fire
    position: [3.45, 1.08, 0.2]
    radius: 0.19
    rate: 260
    lifetime: [0.35, 0.9]
    velocity: [0, 0.4, 0]
    spread: 0.15
    acceleration: [-0.15, 1.8, 0]
    size: {over_life: [0.2, 0.22, 0.03]}
    color: {over_life: ["#ffc060", "#ff7020", "#c02808"]}
    intensity: {over_life: [0, 1, 0.8, 0.5, 0]}
    opacity: {over_life: [0, 0.05, 0.3, 0.35, 0]}
  - name: embers
    position: [3.45, 1.2, 0.2]
    radius: 0.2
    rate: 22
    lifetime: [1.2, 3]
    velocity: [0, 1.1, 0]
    spread: 0.7
    acceleration: [-0.3, 0.5, 0]
    drag: 0.7
    size: 0.022
    color: "#ff9838"
    intensity: {over_life: [4, 3, 0]}
  - name: smoke
    position: [3.45, 1.9, 0.2]
    radius: 0.12
    rate: 4
    lifetime: [4, 5]
    velocity: [0, 0.7, 0]
    spread: 0.12
    acceleration: [-0.14, 0, 0]
    texture: assets/smoke.png
    size: {over_life: [0.4, 1.6]}
    color: "#606060"
    intensity: {over_life: [0, 0.25, 0.2, 0]}
    opacity: {over_life: [0, 0.3, 0.2, 0]}
    soft: 0.2
    lit: true
  - name: fireflies
    position: [-2.5, 0.6, -3]
    radius: 3
    rate: 9
    lifetime: [3, 6]
    spread: 0.2
    size: 0.035
    color: "#ffd070"
    intensity: {over_life: [0, 3, 0.3, 3, 0]}
