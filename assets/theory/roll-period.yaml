format: 1
title: The roll period tells GM
figure: roll
formula: "GM = (c·B / T)²"
competence: "A-II/1: maintaining the ship's seaworthiness"
text: >-
  A stiff ship rolls quickly and a tender one slowly. When waves meet her at her own period T, each adds
  to the last. Heading and speed change the period Te at which she meets them, and ballast changes her
  own.
