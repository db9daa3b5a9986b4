# Every key that release 1.1 added. Each later release must open this scene as it stands, whole and without a warning.
version: 1

camera: {use: onlooker}
render: {bounce: true, reflections: true}
calibration: {bounce: 0.8, reflection: 0.9}
background: {image: tile.png, intensity: 0.5, rotation: 30, mapped: true}
ambient: {image: tile.png, rotation: 30}
sun: {direction: [1, -2, -1], angle: 2}

lamps:
  - {name: torch, group: fires, position: [-1, 1, 1], color: 2700K, intensity: 2, range: 4, shadows: true, radius: 0.1}

materials:
  tiles: {diffuse: "#908070", normal_map: tile.png, normal_map_kind: heights}

objects:
  - {name: floor, shape: plane, scale: 6, material: tiles}
  - name: pennant
    model: pennant.gltf
    variant: Red
    animation: {clip: hoist, offset: 0.5, speed: 0.5, loop: false}
    lamp_shadows: true
    materials:
      Cloth:
        diffuse: "#e04030"
        reflectance: 0.4
        shininess: 60
        metal: 0.1
        emissive: "#402010"
        emissive_intensity: 0.5
        opacity: 0.9
        transmission: 0.1
        cutout: 0.1
        unlit: false
        double_sided: true
        tiling: [2, 2]
        diffuse_map: tile.png
        normal_map: tile.png
        normal_map_kind: heights
        reflectance_map: tile.png
        emissive_map: tile.png

volumes:
  - {name: mist, kind: fog, shape: box, position: [1, 0.3, 0], scale: [1.5, 0.5, 1.5], density: 0.5, lit: true}

emitters:
  - {name: smoke, lamp: torch, lamp_intensity: 2, position: [0, 0.1, 0], rate: 10, velocity: [0, 0.5, 0], opacity: 0.3, lit: true}

looks:
  night:
    render: {bloom: 0.2}
    calibration: {ambient: 0.05, groups: {fires: 2}}
    background: {intensity: 0.05}
    ambient: {color: "#6080ff"}
    sun: {intensity: 0.1}
    lamps: {torch: {color: 2200K}}
