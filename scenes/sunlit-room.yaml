# A room lit through its window and by one lamp. Nearly all of its light has bounced.
camera: {position: [-2.2, 1.5, 2.7], target: [0.7, 1.15, -3], fov: 58}
render: {bounce: true}
calibration: {sun: 4, ambient: 7, lamp: 0.6, specular: 0.5, keep_hue: 0.5}
background: "#cfe3fa"
ambient: {color: "#b9d3ff", ground: "#5d6258"}
sun: {direction: [-1, -0.72, -0.42], color: "#fff3e0", intensity: 2}
lamps:
  - {name: globe, position: [-2.3, 1.5, -2.3], color: "#ffb066", intensity: 0.5, range: 6, falloff: inverse_square, shadows: true}
objects:
  - {name: floor, position: [0, -0.1, 0], scale: [6.4, 0.2, 6.4], material: {diffuse: "#b5a48c"}}
  - {name: ceiling, position: [0, 3.1, 0], scale: [6.4, 0.2, 6.4], material: &plaster {diffuse: "#cfcecb", reflectance: 0}}
  - {name: far wall, position: [0, 1.5, -3.1], scale: [6, 3, 0.2], material: *plaster}
  - {name: near wall, position: [0, 1.5, 3.1], scale: [6, 3, 0.2], material: *plaster}
  - {name: left wall, position: [-3.1, 1.5, 0], scale: [0.2, 3, 6.4], material: *plaster}
  - {name: sill, position: [3.1, 0.3, 0], scale: [0.2, 0.6, 6.4], material: *plaster}
  - {name: lintel, position: [3.1, 2.8, 0], scale: [0.2, 0.4, 6.4], material: *plaster}
  - {name: far pier, position: [3.1, 1.6, -2.5], scale: [0.2, 2, 1.4], material: *plaster}
  - {name: mullion, position: [3.1, 1.6, -0.6], scale: [0.1, 2, 0.1], material: *plaster}
  - {name: near pier, position: [3.1, 1.6, 1.9], scale: [0.2, 2, 2.6], material: *plaster}
  - {name: rug, position: [0, 0.01, -1.6], scale: [1.6, 0.02, 1.6], material: {diffuse: "#b8402e", reflectance: 0}}
  - {name: ball, shape: sphere, position: [0.1, 0.47, -1.7], scale: 0.9, material: *plaster}
  - {name: chest, position: [-1.3, 0.4, -2.6], scale: [1.3, 0.8, 0.6], material: {diffuse: "#3f7f86"}}
