// Everything here is an extra: the pages can be read and navigated without it.
// It runs before the first paint, so that a chosen colour scheme never flashes.
(() => {
  "use strict";
  const html = document.documentElement;
  const root = new URL("../../", document.currentScript.src);
  const isServed = location.protocol !== "file:";
  const all = (selector) => [...document.querySelectorAll(selector)];

  // Storage throws where the reader has blocked it.
  function recall(storage, key) {
    try { return window[storage].getItem("bindery-" + key); } catch { return null; }
  }
  function remember(storage, key, value) {
    try { window[storage].setItem("bindery-" + key, value); } catch { /* only this page knows */ }
  }

  function element(tag, properties) {
    return Object.assign(document.createElement(tag), properties);
  }

  function schemeButton() {
    const button = document.querySelector(".scheme-button");
    if (!button) return;
    const system = matchMedia("(prefers-color-scheme: dark)");
    const isDark = () => (html.dataset.scheme ? html.dataset.scheme === "dark" : system.matches);
    const show = () => button.setAttribute("aria-pressed", isDark());
    button.addEventListener("click", () => {
      const dark = !isDark();
      // Going back to what the system has means following it again.
      html.dataset.scheme = dark === system.matches ? "" : dark ? "dark" : "light";
      remember("localStorage", "scheme", html.dataset.scheme);
      show();
    });
    system.addEventListener("change", show);
    show();
  }

  // Links name index.html so that they work from a folder. A server does not need it.
  function shortenLinks() {
    if (!isServed) return;
    for (const a of all("a[href*='index.html']")) {
      if (a.href.startsWith(root.href)) a.pathname = a.pathname.replace(/\/index\.html$/, "/");
    }
  }

  function sidebar() {
    const nav = document.querySelector(".site-sidebar");
    if (!nav) return;
    const revealCurrent = () => {
      const box = nav.querySelector("[aria-current]")?.getBoundingClientRect();
      const view = nav.getBoundingClientRect();
      if (box && (box.top < view.top || box.bottom > view.bottom)) nav.scrollTop += box.top - view.top - view.height / 3;
    };
    nav.scrollTop = Number(recall("sessionStorage", "sidebar"));
    revealCurrent();
    nav.addEventListener("toggle", revealCurrent);
    addEventListener("pagehide", () => remember("sessionStorage", "sidebar", nav.scrollTop));
    matchMedia("(min-width: 56rem)").addEventListener("change", () => nav.togglePopover?.(false));
  }

  function followHeadings() {
    const entries = all(".page-contents a")
      .map((link) => ({ link, heading: document.getElementById(decodeURIComponent(link.hash.slice(1))) }))
      .filter((entry) => entry.heading);
    let current;
    const mark = () => {
      const atEnd = scrollY > 0 && innerHeight + scrollY >= html.scrollHeight - 2;
      const passed = entries.findLast(({ heading }) => atEnd || heading.getBoundingClientRect().top < 120) ?? entries[0];
      if (passed === current) return;
      current?.link.removeAttribute("aria-current");
      passed.link.setAttribute("aria-current", "location");
      current = passed;
    };
    addEventListener("scroll", mark, { passive: true });
    mark();
  }

  async function writeClipboard(text) {
    // Safari allows a write only during the click, so the text is handed over as a promise.
    if (navigator.clipboard && window.ClipboardItem) {
      const blob = text.then((value) => new Blob([value], { type: "text/plain" }));
      return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    }
    // Plain http has no clipboard API.
    const focused = document.activeElement;
    const field = element("textarea", { value: await text, className: "unseen" });
    document.body.append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    focused.focus();
    if (!copied) throw new Error("the browser refused to copy");
  }

  function copyButton(className, label, getText) {
    const status = element("span", { textContent: label, ariaLive: "polite" });
    const button = element("button", { type: "button", className });
    let timer;
    button.append(status);
    button.addEventListener("click", async () => {
      status.textContent = await writeClipboard(getText()).then(() => "Copied", () => "Could not copy");
      button.classList.add("used");
      clearTimeout(timer);
      timer = setTimeout(() => {
        status.textContent = label;
        button.classList.remove("used");
      }, 2000);
    });
    return button;
  }

  function copyButtons() {
    for (const pre of all(".prose pre")) {
      const frame = element("div", { className: "code-frame" });
      pre.replaceWith(frame);
      frame.append(pre, copyButton("copy-code", "Copy code", async () => pre.textContent.replace(/\n$/, "")));
    }
    // A page opened from a folder may not read other files, so there the link stays.
    const link = isServed && document.querySelector("a.page-markdown");
    if (!link) return;
    link.replaceWith(copyButton("page-markdown", "Copy as Markdown", async () => {
      const response = await fetch(link.href);
      if (!response.ok) throw new Error(response.statusText);
      return response.text();
    }));
  }

  function unfoldForPrint() {
    let folded = [];
    addEventListener("beforeprint", () => {
      folded = all(".prose details:not([open])");
      for (const details of folded) details.open = true;
    });
    addEventListener("afterprint", () => {
      for (const details of folded) details.open = false;
    });
  }

  html.classList.add("js");
  html.dataset.scheme = recall("localStorage", "scheme") ?? "";
  addEventListener("DOMContentLoaded", () => {
    schemeButton();
    shortenLinks();
    sidebar();
    copyButtons();
    followHeadings();
    unfoldForPrint();
  });
})();
