// Rules open without a script. This marks the node that asked, and follows the domain's files.

const INTERVAL = 1500;

const bench = document.querySelector("#bench");
let opener = null;

function markOpener() {
  opener?.removeAttribute("aria-current");
  const citation = document.querySelector(".citation:target");
  if (!citation) return opener?.focus({ preventScroll: true });
  opener = document.querySelector(`a[href="#${citation.id}"]`);
  opener.setAttribute("aria-current", "true");
  const hidden = opener.getBoundingClientRect().bottom + 16 - citation.getBoundingClientRect().top;
  if (hidden > 0) scrollBy(0, hidden);
}

async function follow() {
  const { text, domain } = bench.elements;
  // What is being typed would be lost.
  if (!document.hidden && text.value === text.defaultValue && domain.selectedOptions[0].defaultSelected) {
    const answer = await fetch(`/workbench/edition?${new URLSearchParams({ domain: domain.value })}`).catch(() => null);
    const edition = answer?.ok ? await answer.text() : bench.dataset.edition;
    if (edition !== bench.dataset.edition && text.value === text.defaultValue) {
      // The anchors are numbered anew.
      history.replaceState(null, "", location.pathname + location.search);
      return location.reload();
    }
  }
  setTimeout(follow, INTERVAL);
}

addEventListener("hashchange", markOpener);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && document.querySelector(".citation:target")) location.replace("#closed");
});
markOpener();
setTimeout(follow, INTERVAL);
