// A made-up day, and what three instruments would export for its tests. The shapes follow their public examples.

export const BARCODES = Array.from({ length: 15 }, (_, at) => `02619730${10 + at}`);
export const INFECTED = BARCODES[7];

function exporting(head: string, row, blank: string) {
  return (pending) =>
    [head, ...pending.map(({ label, well, ids }) => row(label, well, ids.includes(INFECTED))), blank].join(
      "\r\n",
    );
}

export const INSTRUMENTS = [
  {
    name: "QuantStudio",
    exportOf: exporting(
      "* Instrument Type = QuantStudio(TM) 5 System\r\n\r\n[Results]\r\nWell\tWell Position\tOmit\tSample Name\tTarget Name\tTask\tCT\tCt Mean\tCt Threshold\tAmp Status",
      (label, well, isPositive) =>
        `${well.slice(1)}\t${well}\tfalse\t${label}\tN1\tUNKNOWN\t${isPositive ? "24.310\t24.310\t0.200\tAmp" : "Undetermined\t\t0.200\tNo Amp"}`,
      "96\tH12\tfalse\tNTC\tN1\tNTC\tUndetermined\t\t0.200\tNo Amp",
    ),
  },
  {
    name: "Bio-Rad CFX",
    exportOf: exporting(
      ",Well,Fluor,Target,Content,Sample,Cq,Cq Mean,Cq Std. Dev",
      (label, well, isPositive) =>
        `,A0${well.slice(1)},FAM,WNV,Unkn,${label},${isPositive ? "24.31,24.31" : "NaN,0"},0`,
      ",H12,FAM,WNV,NTC,,NaN,0,0",
    ),
  },
  {
    name: "LightCycler",
    exportOf: exporting(
      "Experiment: demo  Selected Filter: FAM (465-510)\r\nInclude\tColor\tPos\tName\tCp\tConcentration\tStandard\tStatus",
      (label, well, isPositive) => `True\t255\t${well}\t${label}\t${isPositive ? "24.31" : ""}\t\t0\t`,
      "True\t65280\tH12\tNTC\t\t\t0\t",
    ),
  },
];
