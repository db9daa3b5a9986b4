# A courtyard at dusk. Each light was set on its own, with no thought for the others: press C to see what clamped
# lighting makes of that. scenes/generator makes the models and images.
version: 1

camera: {position: [-1.8, 1.7, 7.6], target: [3.2, 1.8, -3.4], fov: 48}
cameras:
  walkway: {position: [-7.7, 1.65, 7.5], target: [-6.9, 1.9, -6], fov: 58}
  jade: {position: [-1.5, 1.75, 1.4], target: [0.2, 1.6, -1.5], fov: 45}
  above: {position: [4, 9, -13], target: [0, 0.5, 1], fov: 50}
  tour:
    fov: 56
    path:
      - {time: 0, position: [-1.8, 1.7, 7.6], target: [3.2, 1.8, -3.4]}
      - {time: 4, position: [2.6, 1.6, 2.5], target: [0, 1.6, -1.5]}
      - {time: 8, position: [2.4, 2.2, -6], target: [-3, 1.8, 3]}

render: {bloom: 0.3}
calibration:
  lamp: 1.5
  ambient: 0.3
  sun: 1.5
  specular: 1
  groups: {fires: 1, lanterns: 1, pool: 1}

background: {image: assets/dusk.jpg}
ambient: {color: "#8496e0", ground: "#6a5560", intensity: 0.5}
sun: {direction: [-0.22, -0.17, 0.96], color: "#ffa468", intensity: 4, specular: 0.25}

lamps:
  - {name: east brazier, group: fires, position: [2.4, 1.7, 3.1], color: 2300K, intensity: 12, range: 7, falloff: inverse_square, flicker: 0.2, shadows: true}
  - {name: west brazier, group: fires, position: [-2.7, 1.7, -5.6], color: 2300K, intensity: 12, range: 7, falloff: inverse_square, flicker: 0.2}
  - {name: torch 1, group: fires, position: [-7.9, 2.6, -4.5], color: 3000K, intensity: 8, range: 3.2, flicker: 0.25}
  - {name: torch 2, group: fires, position: [-7.9, 2.6, 1.5], color: 3000K, intensity: 8, range: 3.2, flicker: 0.25}
  - {name: torch 3, group: fires, position: [7.9, 2.6, -4.5], color: 3000K, intensity: 8, range: 3.2, flicker: 0.25}
  - {name: torch 4, group: fires, position: [7.9, 2.6, 1.5], color: 3000K, intensity: 8, range: 3.2, flicker: 0.25}
  - {name: rose lantern, group: lanterns, position: [6, 3.05, -7.5], color: "#ff5a8c", intensity: 13, range: 5.5, falloff: inverse_square}
  - {name: teal lantern, group: lanterns, position: [6, 3.05, -1.5], color: "#40d8d0", intensity: 10, range: 5.5, falloff: inverse_square}
  - {name: amber lantern, group: lanterns, position: [6, 3.05, 4.5], color: "#ffb040", intensity: 13, range: 5.5, falloff: inverse_square}
  - {name: blue lantern, group: lanterns, position: [-6, 3.05, -7.5], color: "#5a8cff", intensity: 16, range: 5.5, falloff: inverse_square}
  - {name: violet lantern, group: lanterns, position: [-6, 3.05, -1.5], color: "#c070ff", intensity: 13, range: 5.5, falloff: inverse_square}
  - {name: green lantern, group: lanterns, position: [-6, 3.05, 4.5], color: "#a0f090", intensity: 10, range: 5.5, falloff: inverse_square}
  - {name: door lantern, group: lanterns, position: [0, 3.05, 10.6], color: 3000K, intensity: 13, range: 5.5, falloff: inverse_square}
  - {name: pool glow, group: pool, position: [0, 0.75, 0], color: "#60e0e8", intensity: 1.2, range: 3, specular: 0.3}

materials:
  wall: {diffuse_map: assets/ashlar.jpg, normal_map: assets/ashlar-normal.jpg, reflectance: 0.05, shininess: 20}
  stone: {diffuse_map: assets/limestone.jpg, reflectance: 0.2, shininess: 40}
  marble: {diffuse_map: assets/marble.jpg, reflectance: 0.6, shininess: 140}
  mosaic: {diffuse_map: assets/mosaic.jpg, reflectance: 0.8, shininess: 200}
  lattice: {diffuse_map: assets/lattice.png, cutout: 0.5, double_sided: true, tiling: [6, 2]}
  foliage: {diffuse_map: assets/foliage.jpg, reflectance: 0}
  timber: {diffuse: "#5c3d28", reflectance: 0.1, shininess: 30}
  clay: {diffuse: "#9a5636", reflectance: 0.3, shininess: 50}
  bronze: {diffuse: "#4a3620", reflectance: 0.7, shininess: 40}
  globe: {diffuse: 0, emissive_intensity: 1.2, reflectance: 0}

objects:
  - {name: floor, shape: box, position: [0, -0.25, 1.3], scale: [18.6, 0.5, 22], material: {use: marble, tiling: [6, 7]}}

  # The arcades: six bays down each side, and four across each end.
  - {name: side columns, model: assets/column.glb, position: [-6, 0, -9], material: stone, repeat: {count: [2, 1, 7], step: [12, 0, 3]}}
  - {name: end columns, model: assets/column.glb, position: [-3, 0, -9], material: stone, repeat: {count: [3, 1, 2], step: [3, 0, 18]}}
  - {model: assets/spandrel.glb, position: [-6, 0, -7.5], rotation: [0, 90, 0], material: wall, repeat: {count: [2, 1, 6], step: [12, 0, 3]}}
  - {model: assets/archivolt.glb, position: [-6, 0, -7.5], rotation: [0, 90, 0], material: stone, repeat: {count: [2, 1, 6], step: [12, 0, 3]}}
  - {model: assets/spandrel.glb, position: [-4.5, 0, -9], material: wall, repeat: {count: [4, 1, 2], step: [3, 0, 18]}}
  - {model: assets/archivolt.glb, position: [-4.5, 0, -9], material: stone, repeat: {count: [4, 1, 2], step: [3, 0, 18]}}
  - {name: cornice, model: assets/cornice.glb, material: stone}
  - {name: beams, shape: box, position: [-7.6, 4.58, -8.25], scale: [2.8, 0.24, 0.18], material: timber, repeat: {count: [2, 1, 14], step: [15.2, 0, 1.5]}}
  - {name: railing, shape: plane, position: [-4.5, 0.48, -9], rotation: [90, 0, 0], scale: [2.7, 1, 0.9], material: lattice, repeat: {count: [4, 1, 1], step: [3, 0, 0]}}
  - {name: handrail, shape: box, position: [0, 0.96, -9], scale: [12, 0.07, 0.1], material: timber}

  # The outer walls, with a band of mosaic.
  - {name: side walls, shape: box, position: [-9.15, 2.35, 1.5], scale: [0.3, 4.7, 21.4], material: {use: wall, tiling: [7, 1.57]}, repeat: {count: [2, 1, 1], step: [18.3, 0, 0]}}
  - {name: end walls, shape: box, position: [-7.5, 2.35, -9.05], scale: [3, 4.7, 0.3], material: {use: wall, tiling: [1, 1.57]}, repeat: {count: [2, 1, 1], step: [15, 0, 0]}}
  - {name: back wall, shape: box, position: [0, 2.35, 12.05], scale: [18, 4.7, 0.3], material: {use: wall, tiling: [6, 1.57]}}
  - {name: dado, shape: box, position: [-8.99, 0.5, 1.5], scale: [0.04, 1, 20.8], material: {use: mosaic, tiling: [62, 3]}, repeat: {count: [2, 1, 1], step: [17.98, 0, 0]}}
  - {name: door, shape: box, position: [0, 1.5, 11.9], scale: [2, 3, 0.1], material: timber}

  # The pool, and what stands around it.
  - {name: kerb, model: assets/kerb.glb, position: [0, 0, -1.5], material: stone}
  - {name: water, shape: plane, position: [0, 0.2, -1.5], scale: [3, 1, 7], material: {use: mosaic, diffuse: "#70b8c0", tiling: [5, 12], reflectance: 1.5, shininess: 500}}
  - {name: pedestal, model: assets/pedestal.glb, position: [0, 0, -1.5], material: stone}
  - {name: east brazier, model: assets/brazier.glb, position: [2.4, 0, 3.1], material: bronze}
  - {name: west brazier, model: assets/brazier.glb, position: [-2.7, 0, -5.6], material: bronze}
  - {name: urns, model: assets/urn.glb, position: [-4.7, 0, -6], material: clay, repeat: {count: [2, 1, 2], step: [9.4, 0, 12]}}
  - {name: cypresses, model: assets/cypress.glb, position: [-4.7, 0, -6], material: foliage, repeat: {count: [2, 1, 2], step: [9.4, 0, 12]}}

  # Where the lamps seem to come from.
  - {name: west torches, model: assets/torch.glb, position: [-8.72, 2.25, -4.5], rotation: [0, 0, -28], material: bronze, repeat: {count: [1, 1, 2], step: [0, 0, 6]}}
  - {name: east torches, model: assets/torch.glb, position: [8.72, 2.25, -4.5], rotation: [0, 0, 28], material: bronze, repeat: {count: [1, 1, 2], step: [0, 0, 6]}}
  - {name: lantern frames, model: assets/lantern-frame.glb, position: [-6, 3.05, -7.5], material: bronze, repeat: {count: [2, 1, 3], step: [12, 0, 6]}}
  - {model: assets/lantern-frame.glb, position: [0, 3.05, 10.6], scale: [1, 1.65, 1], material: bronze}
  - {shape: sphere, position: [6, 3.05, -7.5], scale: 0.34, material: {use: globe, emissive: "#ff7aa4"}}
  - {shape: sphere, position: [6, 3.05, -1.5], scale: 0.34, material: {use: globe, emissive: "#70f4ec"}}
  - {shape: sphere, position: [6, 3.05, 4.5], scale: 0.34, material: {use: globe, emissive: "#ffc868"}}
  - {shape: sphere, position: [-6, 3.05, -7.5], scale: 0.34, material: {use: globe, emissive: "#84acff"}}
  - {shape: sphere, position: [-6, 3.05, -1.5], scale: 0.34, material: {use: globe, emissive: "#d494ff"}}
  - {shape: sphere, position: [-6, 3.05, 4.5], scale: 0.34, material: {use: globe, emissive: "#98f8a4"}}
  - {shape: sphere, position: [0, 3.05, 10.6], scale: [0.34, 0.56, 0.34], material: {use: globe, emissive: "#ffdca0"}}

volumes:
  - &jade {name: jade, kind: glass, model: assets/knot.glb, position: [0, 1.78, -1.5], rotation: [0, 12, 180], scale: 1.45, color: "#28e0a0", density: 1.8, ior: 1.4}
  - {<<: *jade, name: jade cloud, kind: fog, color: "#30b080", density: 0.6, ior: 1}
  - {name: mist, kind: fog, shape: sphere, position: [0, 0, -2], scale: [9, 1.5, 13], color: "#8f8ab8", density: 0.045}

emitters:
  - &fire
    name: east fire
    position: [2.4, 1.08, 3.1]
    radius: 0.2
    rate: 190
    lifetime: [0.4, 0.9]
    velocity: [0, 0.4, 0]
    spread: 0.15
    acceleration: [0.1, 1.7, 0]
    size: {over_life: [0.22, 0.3, 0.06]}
    color: {over_life: ["#ffb050", "#ff6018", "#c02008"]}
    intensity: {over_life: [0, 0.9, 0.7, 0.45, 0]}
    opacity: {over_life: [0, 0.05, 0.3, 0.35, 0]}
  - &embers
    name: east embers
    position: [2.4, 1.2, 3.1]
    radius: 0.2
    rate: 22
    lifetime: [1.2, 3]
    velocity: [0, 1.1, 0]
    spread: 0.7
    acceleration: [0.25, 0.5, 0]
    drag: 0.7
    size: 0.022
    color: "#ff9838"
    intensity: {over_life: [4, 3, 0]}
  - &smoke
    name: east smoke
    position: [2.4, 1.8, 3.1]
    radius: 0.12
    rate: 4
    lifetime: [3, 4]
    velocity: [0, 0.65, 0]
    spread: 0.12
    acceleration: [0.12, 0, 0]
    texture: assets/smoke.png
    size: {over_life: [0.4, 1.3]}
    color: {over_life: ["#c08860", "#605868"]}
    intensity: {over_life: [0, 0.22, 0.12, 0]}
    opacity: {over_life: [0, 0.35, 0.2, 0]}
    soft: 0.2
  - {<<: *fire, name: west fire, position: [-2.7, 1.08, -5.6], seed: 1}
  - {<<: *embers, name: west embers, position: [-2.7, 1.2, -5.6], seed: 1}
  - {<<: *smoke, name: west smoke, position: [-2.7, 1.8, -5.6], seed: 1}
  - &flame {<<: *fire, name: flame 1, position: [-8.7, 2.27, -4.5], radius: 0.05, rate: 60, lifetime: [0.35, 0.7], size: {over_life: [0.2, 0.26, 0.06]}, intensity: {over_life: [2, 1.2, 0.6, 0]}, opacity: {over_life: [0.3, 0.5, 0.5, 0]}}
  - {<<: *flame, name: flame 2, position: [-8.7, 2.27, 1.5], seed: 2}
  - {<<: *flame, name: flame 3, position: [8.7, 2.27, -4.5], seed: 3}
  - {<<: *flame, name: flame 4, position: [8.7, 2.27, 1.5], seed: 4}
