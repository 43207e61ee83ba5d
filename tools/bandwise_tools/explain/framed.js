// The page as a frame within a chapter of the study guide, with that chapter's pseudocode.

// Lists the pseudocode, and returns the function that marks the lines at work in a step.
function frameWith({ lines, at_work: atWork }) {
  const listing = byId("pseudocode");
  const rows = lines.map((line) => {
    const row = add(listing, "span", line.trim() || " ");
    row.style.setProperty("--depth", line.search(/\S|$/));
    return row;
  });
  listing.hidden = false;
  document.body.classList.add("framed");
  new ResizeObserver(() => {
    const height = document.documentElement.offsetHeight; // 0 in a closed tab
    if (frameElement && height) frameElement.style.height = `${height}px`;
  }).observe(document.documentElement);

  return (step) => {
    const marked = atWork[step.position];
    rows.forEach((row, index) => row.classList.toggle("at-work", marked.includes(index)));
    listing.scrollTop = rows[marked.at(-1)].offsetTop - listing.clientHeight / 2;
  };
}
