# One, five and ten orange glows on grey, to show what each composite makes of overlapping light.
# Switch in the Scene tab, or with --set render.composite=add (or screen, desaturate, expanded).
camera: {position: [0, 0, 14], target: [0, 0, 0], fov: 27}
render: {composite: screen}
background: "#505050"
emitters:
  - &glow {name: one, burst: 1, position: [-2.9, 0, 0], size: 2.7, color: "#e07820", start: -1000, lifetime: 100000}
  - {<<: *glow, name: five, burst: 5, position: [0, 0, 0]}
  - {<<: *glow, name: ten, burst: 10, position: [2.9, 0, 0]}
