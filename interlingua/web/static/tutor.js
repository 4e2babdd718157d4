// A lesson's steps are plain forms. This adds sound, tiles that move, and a key for each choice.

import { speak } from "./voice.js";

// How long the browser gets to list its voices.
const VOICES = 150;

function moveTiles(form) {
  const [built, check] = ["#built", "#check"].map((name) => form.querySelector(name));
  form.querySelector(".numbers").hidden = true;
  built.hidden = form.querySelector(".keys").hidden = false;

  function update() {
    form.elements.answer.value = [...built.children].map((tile) => tile.value).join(" ");
    check.disabled = !built.children.length;
  }

  for (const tile of form.querySelectorAll(".bank .tile")) {
    tile.addEventListener("click", (event) => {
      const placed = tile.cloneNode(true);
      delete placed.dataset.key;
      placed.addEventListener("click", () => {
        placed.remove();
        tile.disabled = false;
        update();
        tile.focus();
      });
      built.append(placed);
      tile.disabled = true;
      update();
      // Someone who came by Tab goes on among the tiles; after a number key, Enter checks.
      ((event.isTrusted && form.querySelector(".bank .tile:enabled")) || check).focus();
    });
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Backspace" || !built.lastElementChild) return;
    built.lastElementChild.click();
    if (!check.disabled) check.focus();
  });
  update();
}

async function play(holder) {
  const isHeard = await speak(holder.querySelector("[data-speak]").dataset, { quietly: true });
  // What cannot be heard is read.
  if (!isHeard) holder.querySelector("details")?.setAttribute("open", "");
}

document.addEventListener("keydown", (event) => {
  if (!/^[1-9]$/.test(event.key) || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input")) return;
  document.querySelector(`[data-key="${event.key}"]`)?.click();
});

document.querySelectorAll("form[data-tiles]").forEach(moveTiles);
document.querySelector(".ear .listen, #start")?.focus({ preventScroll: true });
const holder = document.querySelector("[data-autoplay]");
if (holder) setTimeout(play, VOICES, holder);
