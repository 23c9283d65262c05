// Reloads the page when the site changes, and shows a failed build's error.
(() => {
  const version = Number(document.currentScript.dataset.version);
  let events, banner;

  function showError(text) {
    banner?.remove();
    if (!text) return;
    banner = document.createElement("pre");
    banner.id = "bindery-error";
    banner.setAttribute("role", "alert");
    banner.style.cssText =
      "all:initial;position:fixed;z-index:2147483647;inset:auto 0 0;max-height:50vh;overflow:auto;padding:16px 24px;" +
      "background:#450a0a;color:#fff;border-top:4px solid #ef4444;font:14px/1.6 ui-monospace,monospace;white-space:pre-wrap";
    banner.textContent = (version ? "The build failed, so this is the last good site.\n\n" : "The build failed.\n\n") + text;
    document.documentElement.append(banner);
  }

  // A browser allows few connections to one host, so hidden tabs give theirs up.
  function connect() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/__bindery/events");
    events.onmessage = (message) => {
      const status = JSON.parse(message.data);
      if (status.version !== version) location.reload();
      else showError(status.error);
    };
  }

  document.addEventListener("visibilitychange", connect);
  addEventListener("pagehide", () => events?.close());
  connect();
})();
