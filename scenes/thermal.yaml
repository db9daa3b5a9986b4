# Shapes whose thickness you can work out by eye. Pick "thermal" in the Measure tab, or:
#     headroom thermal.yaml --view thermal --range 2
camera: {position: [0, 3, 11], target: [0, 0.9, 0], fov: 30}
background: "#30343c"
sun: {direction: [-1, -2, -2]}
objects:
  - {name: floor, shape: plane, scale: [12, 1, 6]} # it encloses nothing, so it has no thickness
  - {name: ball, shape: sphere, position: [-2.6, 1, 0], scale: 2} # 2 m through the middle, and 0 at the rim
  - {name: ring, shape: torus, position: [-1.5, 1, -1.6], rotation: [80, 25, 0], scale: [2, 0.6, 2]} # adds up behind the ball
  - {name: knot, model: assets/knot.glb, position: [0.7, 1.1, 0.8], rotation: [0, 0, 180], scale: 1.9}
  - {name: cube, shape: box, position: [2.9, 0.6, 0], rotation: [0, 35, 0], scale: 1.2}
