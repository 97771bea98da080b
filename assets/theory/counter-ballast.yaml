format: 1
title: Heel and counter-ballast
figure: heel
formula: "tan θ = m·y / (Δ·GM)"
competence: "A-II/1: monitoring the loading and unloading of cargo"
text: >-
  A weight m at a distance y from the centre line heels the ship until her righting moment matches it.
  Water moved across the ship gives an opposite moment. When the two are equal she is upright, and the
  wire hangs plumb.
