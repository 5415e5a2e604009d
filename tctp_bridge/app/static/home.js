// The first screen.

takeDropped = openSchedule;
on("choose", { click: () => chooseFile(openSchedule) });
on("sample", { click: () => whileBusy("Reading the sample", () => postAndGo(`${ROOT}sample`)) });
