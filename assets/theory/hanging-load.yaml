format: 1
title: A hanging load acts at the jib head
figure: hanging
formula: "GM1 = GM − m·l / Δ"
competence: "A-II/2: planning safe loading and unloading"
text: >-
  A load on a wire swings toward the low side as she heels, just as if it were fixed at the jib head. So
  GM falls the moment that the piece lifts, however little it has risen, and comes back only when it is
  set down.
