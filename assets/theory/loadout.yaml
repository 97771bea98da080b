format: 1
title: Three things to hold
figure: loadout
formula: "Σw + m,  Σw·x + m·x,  Σw·y + m·y"
competence: "A-II/2: controlling trim, stability and stress"
text: >-
  Draught, trim and heel stay put if the total weight and its two moments do. Taking water from right
  under the load keeps all three, moves the least water, and does not bend the hull.
