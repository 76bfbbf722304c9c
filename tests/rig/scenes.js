// How to reach each screen and panel of the DPWH drill. Each scene starts where the one before it ended.
export const scenesOf = (window) => ({
  desk: () => window.go("Desk").then(() => window.find("[role=option]")),
  palette: async () => (window.press("ctrl+k"), await window.sees("Log an inward message")),
  keys: async () => (window.press("F1"), await window.sees("Show the keys")),
  log: () => window.go("Log").then(() => window.find("[data-tick]")),
  message: () => window.click("Barangay captain", "[role=option]").then(() => window.sees("Recorded by")),
  needs: async () => (window.press("alt+n"), await window.find("dialog h1", "Needs you")),
  situation: () =>
    window
      .go("Situation")
      .then(() => window.click("This incident"))
      .then(() => window.sees("Road sections over time", "Losses so far")),
  season: () =>
    window
      .click("The season")
      .then(() => window.click("By road"))
      .then(() => window.sees("Hours not passable")),
  inbox: () => window.go("Inbox").then(() => window.find("mark")),
  roads: () => window.go("Roads").then(() => window.find("tbody button")),
  closure: () => window.click("K0", "tbody button").then(() => window.sees("Recorded by")),
  update: () => window.click("Update", "tbody .button").then(() => window.sees("Save the update")),
  caller: async () => {
    await window.click("Answer a caller");
    await window.fill({ question: "Is Liwayway East open?" });
    await window.sees("This news is");
  },
  "new-closure": () => window.click("Record a closure").then(() => window.sees("Point person")),
  assets: () => window.go("Assets").then(() => window.sees("H2-0001")),
  photos: () => window.go("Photographs").then(() => window.find("li img")),
  photo: () => window.click("Open drill-before.jpg").then(() => window.sees("Of which site")),
  map: () => window.go("Map").then(() => window.sees("Alon Staging Area", "Kabayan")),
  "cut-off": () =>
    window
      .go("Road network")
      .then(() => window.click("Cut off"))
      .then(() => window.sees("Dapithapon District Hospital")),
  "clear-first": () => window.click("Clear first").then(() => window.sees("On site")),
  clearing: () => window.click("Alon–Bagwis Road", "tbody button").then(() => window.sees("m³ an hour")),
  "repeat-spots": () => window.click("Repeat spots").then(() => window.sees("Soil Collapse (3)")),
  spot: () => window.click("Alon–Bagwis Road", "tbody button").then(() => window.sees("Typhoon HALAW")),
  "key-places": () => window.click("Key places").then(() => window.sees("Port of Dalisay")),
  inventory: () => window.click("Inventory").then(() => window.sees("Ulan Diversion Road")),
  damage: () =>
    window
      .go("Damage")
      .then(() => window.click("Structures"))
      .then(() => window.sees("Liwayway East Road")),
  structure: () => window.click("Liwayway East Road", "tbody button").then(() => window.sees("Less depreciation")),
  "new-damage": () => window.click("Record damage").then(() => window.sees("Category of damage")),
  losses: () => window.click("Losses").then(() => window.sees("Sandbagging", "Not yet claimed")),
  loss: () => window.click("Sandbagging", "tbody button").then(() => window.sees("Receipt or invoice")),
  requests: () =>
    window
      .go("Funding")
      .then(() => window.click("Requests"))
      .then(() => window.sees("Not eligible")),
  request: () => window.click("Liwayway East Road", "tbody button").then(() => window.sees("Straight line diagram")),
  projects: () => window.click("Projects").then(() => window.sees("Ongoing")),
  project: () => window.click("Sinag", "tbody button").then(() => window.sees("Slippage")),
  rates: () => window.click("Rates").then(() => window.sees("Backhoe")),
  estimates: () => window.click("Estimates").then(() => window.sees("As Submitted")),
  estimate: () =>
    window
      .click("Liwayway East Road", "tbody button")
      .then(() => window.click("Quantity of 104(2)a", "input"))
      .then(() => window.sees("Total unit cost")),
  evaluating: () => window.click("Evaluate").then(() => window.sees("As Evaluated")),
  "estimates-again": () => window.click("All estimates").then(() => window.sees("New estimate")),
  reports: () => window.go("Reports").then(() => window.previewDrawn()),
  forms: () => window.click("", "main .head [aria-haspopup]").then(() => window.sees("Problem Log")),
  set: async () => (window.press("alt+s"), await window.sees("Check before signing"), await window.previewDrawn()),
  alert: async () => (window.press("alt+l"), await window.sees("Declared by")),
  deadlines: () =>
    window
      .go("Deadlines")
      .then(() => window.click("What is due"))
      .then(() => window.sees("Permission")),
  deadline: () => window.click("SitRep No.", "td button").then(() => window.sees("Prepare the SitRep")),
  tasks: () => window.click("Tasks").then(() => window.sees("Check-in at")),
  task: () => window.click("Inspect the slope", "tbody button").then(() => window.sees("Next check-in")),
  "new-task": () => window.click("New task").then(() => window.sees("Owner")),
  checklists: () => window.click("Checklists").then(() => window.sees("Open the EOC")),
  deactivate: async () => {
    await window.click("Typhoon", "header button");
    await window.click("Deactivate");
    await window.sees("debriefed");
  },
  registers: () =>
    window
      .go("Registers")
      .then(() => window.click("Request Log"))
      .then(() => window.sees("payloader")),
  "register-line": () => window.click("A-R0001").then(() => window.sees("Recorded by")),
  schedule: () =>
    window
      .go("Roster")
      .then(() => window.click("Schedule"))
      .then(() => window.sees("Duties")),
  duty: () => window.click("Day 5, 1st shift").then(() => window.sees("Change the schedule")),
  attendance: () => window.click("Attendance").then(() => window.sees("Overtime")),
  directory: () => window.click("Directory").then(() => window.sees("Nora Haka")),
  team: () => window.click("Incident team").then(() => window.sees("Safety Officer")),
  handover: () => window.go("Handover").then(() => window.sees("Both officers confirm")),
  access: () =>
    window
      .go("Settings")
      .then(() => window.click("PINs and roles"))
      .then(() => window.sees("Team leader")),
  records: () => window.click("Records").then(() => window.sees("Check the records")),
  settings: () => window.click("General").then(() => window.sees("Letterhead")),
});
