format: 1
title: Two hooks share by the lever rule
figure: tandem
formula: "T2 = W·a / (a + b)"
competence: "A-II/2: planning safe loading and unloading"
text: >-
  The hook nearer the centre of gravity takes more of the weight. If the piece tilts, its centre of
  gravity swings toward the higher hook, which then takes more still.
