# An explosion every four seconds. Pause with Space and drag the timeline: any moment can be reached from any other.
camera: {position: [0, 2.6, 12], target: [0, 2.6, 0], fov: 42}
render: {bloom: 0.4}
background: {zenith: "#0c1024", horizon: "#343450"}
ambient: {color: "#8090d0", intensity: 0.5}
lamps:
  - {name: blaze, position: [0, 1.6, 0], color: 2100K, intensity: 5, range: 10, flicker: 0.4, shadows: true}
objects:
  - {shape: plane, scale: [120, 1, 120], material: {diffuse_map: assets/marble.jpg, diffuse: "#a0a0a0", tiling: [30, 30]}}
  - {model: assets/column.glb, position: [-4.5, 0, -3], material: {diffuse_map: assets/limestone.jpg}, repeat: {count: [2, 1, 3], step: [9, 0, 3]}}

# Emitters are drawn far to near, and in this order where they share a place: the smoke first, to set off the sparks.
emitters:
  - &burst
    name: smoke
    position: [0, 1.2, 0]
    start: -0.45 # so that time 0 shows it in full bloom
    every: 4
    burst: 70
    radius: 0.5
    lifetime: [2.4, 3.9]
    velocity: [0, 3.5, 0]
    spread: 7
    acceleration: [0.4, 2, 0]
    drag: 2.6
    texture: assets/smoke.png
    size: {over_life: [1.6, 2.8, 3.2]}
    color: {over_life: ["#a05020", "#605048", "#585868", "#585868"]}
    intensity: {over_life: [0.5, 0.6, 0.3, 0]}
    opacity: {over_life: [0.9, 0.7, 0.35, 0]}
    soft: 0.8
  - <<: *burst
    name: fireball
    burst: 110
    lifetime: [0.5, 1.3]
    velocity: [0, 2.5, 0]
    spread: 7
    drag: 4
    size: {over_life: [0.9, 1.7, 1.3]}
    color: {over_life: ["#ffe0a0", "#ff8828", "#d03008", "#601004"]}
    intensity: {over_life: [1.4, 1, 0.7, 0]}
    opacity: 0
  - name: sparks
    position: [0, 1.2, 0]
    start: -0.45
    every: 4
    burst: 2500
    lifetime: [0.6, 2.6]
    velocity: [0, 5, 0]
    spread: 13
    acceleration: [0, -7, 0]
    drag: 1.3
    size: 0.04
    color: {over_life: ["#fff0c0", "#ffa030", "#ff4010"]}
    intensity: {over_life: [3, 3, 0]}
