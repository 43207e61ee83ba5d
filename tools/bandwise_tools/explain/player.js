// Lists the story's moves and steps through them.

const PLAY_MILLISECONDS = 700;
const byId = (id) => document.getElementById(id);
const shown = (value) => (Number.isInteger(value) ? value : Number(value.toPrecision(6)));

function add(parent, tag, text = "", className = "") {
  const element = Object.assign(document.createElement(tag), { textContent: text, className });
  return parent.appendChild(element);
}

function writeFrame(story) {
  for (const part of ["introduction", "conclusion"]) {
    for (const sentence of story[part]) add(byId(part), "p", sentence);
  }
  story.tally.forEach((cells, index) => {
    const row = add(byId("tally"), "tr");
    for (const cell of cells) add(row, index ? "td" : "th", cell);
  });
}

// Returns every step in order, each with its row in the list and whether it opens a chapter.
function writeChapters(story) {
  const list = byId("chapters");
  const aside = (text) => text && add(list, "p", text, "aside");
  const steps = story.chapters.flatMap((chapter) => {
    aside(chapter.gap);
    add(list, "h2", chapter.heading);
    if (chapter.first_visit) add(list, "p", chapter.explanation);
    const own = chapter.steps.map((step, index) => {
      aside(step.skipped_before && `\u2026 ${step.skipped_before} not shown`);
      const row = add(list, "button", "", step.best ? "step best" : "step");
      add(row, "span", shown(step.value) + (step.critical === null ? "" : ` \u00d7${step.critical}`));
      add(row, "span", step.action + (step.best ? " \u2605" : ""));
      return { ...step, row, opens: index === 0, heading: chapter.heading };
    });
    aside(chapter.remark && `\u2026 ${chapter.remark}`);
    return own;
  });
  aside(story.last_gap);
  return steps;
}

function describe(story, step) {
  const edges = step.critical === 1 ? "edge" : "edges";
  const critical = step.critical === null ? "" : `, ${step.critical} critical ${edges}`;
  const best = step.best ? ", new best" : "";
  const evaluation = `Evaluation ${step.evaluations.toLocaleString("en")}`;
  return `${evaluation}: ${story.measure} ${shown(step.value)}${critical}${best}`;
}

// A disabled button would keep the focus and swallow the arrow keys.
function enable(id, enabled) {
  if (!enabled && document.activeElement === byId(id)) byId("play").focus();
  byId(id).disabled = !enabled;
}

function play(story, steps) {
  const drawStep = drawGraph(byId("drawing"), story);
  const markStep = drawCurve(byId("curve"), steps.map((step) => step.value));
  const markLines = story.pseudocode ? frameWith(story.pseudocode) : () => {};
  const last = steps.length - 1;
  const following = (wanted) => steps.findIndex((step, index) => index > at && step[wanted]);
  let at = 0;
  let timer = null;

  function show(index) {
    steps[at].row.removeAttribute("aria-current");
    at = Math.max(0, Math.min(index, last));
    const step = steps[at];
    drawStep(step);
    markStep(at);
    markLines(step);
    step.row.setAttribute("aria-current", "step");
    byId("chapters").scrollTop = step.row.offsetTop - byId("chapters").clientHeight / 2;
    byId("phase").textContent = step.heading;
    byId("state").textContent = describe(story, step);
    byId("action").textContent = step.action;
    byId("position").textContent = `${at + 1} of ${steps.length}`;
    byId("slider").value = at;
    enable("back", at > 0);
    enable("forward", at < last);
    enable("next-phase", following("opens") >= 0);
    enable("next-best", following("best") >= 0);
    if (at === last) setPlaying(false);
  }

  function setPlaying(playing) {
    clearInterval(timer);
    if (playing && at === last) show(0);
    timer = playing ? setInterval(() => show(at + 1), PLAY_MILLISECONDS) : null;
    byId("play").textContent = playing ? "Pause" : "Play";
  }

  steps.forEach((step, index) => (step.row.onclick = () => show(index)));
  byId("back").onclick = () => show(at - 1);
  byId("forward").onclick = () => show(at + 1);
  byId("next-phase").onclick = () => show(following("opens"));
  byId("next-best").onclick = () => show(following("best"));
  byId("play").onclick = () => setPlaying(timer === null);
  byId("legend").hidden = steps[0].critical === null;
  byId("widths").hidden = story.weights === null;
  byId("slider").max = last;
  byId("slider").oninput = (event) => show(Number(event.target.value));
  document.onkeydown = (event) => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    show(at + direction);
  };
  show((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

{
  const story = JSON.parse(byId("story").textContent);
  writeFrame(story);
  const steps = writeChapters(story);
  if (steps.length) play(story, steps);
  else byId("player").hidden = true;
}
