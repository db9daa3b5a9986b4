# A scene to learn from. Open it with `headroom first-scene.yaml`, change a number here, and save: the window follows.
# Every key is optional. Metres and degrees; +Y is up.

camera: {position: [0, 2, 5], target: [0, 0.6, 0], fov: 45}
background: {zenith: "#141c38", horizon: "#54506c"} # quote a colour, or YAML takes it for a comment

# One constant for each kind of light. Nothing burns out, so set each without a thought for the others.
calibration: {lamp: 1.5, ambient: 0.3, sun: 0.6, specular: 1}

ambient: {color: "#a0b4ff"}
sun: {direction: [-1, -2, -1], color: 7000K} # the way the light travels; a colour may be a temperature

lamps:
  - {name: warm, position: [-1.8, 1.6, 1.4], color: 2700K, intensity: 4, range: 5, shadows: true}
  # A direction and a cone make a spot. Try: headroom first-scene.yaml --set lamps.spot.intensity=20
  - {name: spot, position: [2.6, 3, 1], direction: [-1, -2, -0.6], cone: [15, 25], color: "#60c0ff", intensity: 5}

materials:
  polished: {diffuse: "#b04838", reflectance: 0.8, shininess: 200}

objects:
  # Shapes fill a unit cube. Paths start from this file's folder.
  - {shape: plane, scale: [12, 1, 12], material: {diffuse_map: assets/marble.jpg, tiling: [4, 4]}}
  - {shape: sphere, position: [-0.6, 0.6, 0], scale: 1.2, material: polished}
  - {shape: box, position: [1.1, 0.4, 0], rotation: [0, 30, 0], scale: 0.8}
  - {model: assets/urn.glb, position: [-2, 0, -2.4], material: polished, repeat: {count: [3, 1, 1], step: [2, 0, 0]}}
