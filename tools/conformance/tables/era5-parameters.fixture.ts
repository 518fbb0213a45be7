// ERA5's and ERA5-Land's parameters by `paramId`, grouped by how their messages are laid out.
const from = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

// prettier-ignore
const GROUPS = [
  { kind: "instant", ids: [
    ...from(15, 18), ...from(26, 43), 59, 66, 67, 74, 78, 79, 129, 134, 136, 137, 139, 141, 148, 151,
    ...from(159, 168), 170, 172, 183, ...from(186, 188), 198, 206, ...from(229, 232), 235, 236, 238,
    ...from(243, 245), 162053, 162054, ...from(162059, 162092), 228001, 228003,
    ...from(228007, 228019), 228023, 228024, 228029, ...from(228088, 228090), 228131, 228132,
    ...from(228217, 228221), 228246, 228247,
  ] },
  { kind: "instant", keys: { indicatorOfTypeOfLevel: 100, level: 500 }, ids: [
    60, 75, 76, ...from(130, 133), 135, 138, 155, 157, 203, ...from(246, 248),
  ] },
  { kind: "instant", keys: { indicatorOfTypeOfLevel: 102 }, ids: [
    ...from(140098, 140104), 140112, ...from(140121, 140129), ...from(140207, 140209), 140211,
    140212, ...from(140214, 140239), 140244, 140245, 140249, ...from(140252, 140254),
  ] },
  { kind: "amount", ids: [
    8, 9, 44, 45, 50, 57, ...from(142, 147), 169, ...from(175, 182), ...from(195, 197), 205,
    ...from(208, 213), 228, 239, 240, 228021, 228022, 228129, 228130, 228251,
  ] },
  { kind: "rate", ids: [
    235020, 235021, 235023, 235024, 235026, 235027, ...from(235029, 235043),
    ...from(235045, 235059), ...from(235068, 235070),
  ] },
  { kind: "extreme", ids: [49, 201, 202, 228226, 228227] },
  // These come in edition 2.
  { kind: "instant", edition: 2, ids: [3066, 260015, 260038, 260121, 260123] },
  { kind: "instant", edition: 2, keys: { typeOfFirstFixedSurface: 105, level: 1 }, ids: [77, 152] },
  { kind: "rate", edition: 2, keys: { typeOfFirstFixedSurface: 105, level: 1 }, ids: from(235001, 235014) },
  { kind: "amount", edition: 2, ids: from(228100, 228103) },
];

export const ERA5_PARAMETERS = GROUPS.flatMap(({ ids, ...group }) =>
  ids.map((paramId) => ({ edition: 1, keys: {}, ...group, paramId })),
);
