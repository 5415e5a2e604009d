// The button that starts a search, where no edit can be waiting.

on("start", { click: () => whileBusy("Starting the search", startSearch) });
