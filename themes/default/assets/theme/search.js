// Full-text search. The index is a script, not JSON, because a page opened from
// a folder may load scripts but not fetch files. It is loaded on first use.
(() => {
  "use strict";
  const here = document.currentScript.src;
  const root = new URL("../../", here);
  const pageSize = 20;
  const sectionsPerPage = 3;

  // Folding drops case and accents but keeps the length, so that a position in
  // folded text is the same position in the original.
  function fold(text) {
    return text.replace(/[\u00c0-\u024f\u0370-\u03ff\u1e00-\u1eff]/g, (c) => c.normalize("NFD")[0])
      .replace(/[‘’]/g, "'").toLowerCase();
  }

  const wordCharacter = /[\p{L}\p{N}]/u;
  const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;
  const joins = (c) => c !== undefined && wordCharacter.test(c) && !unspaced.test(c);

  // A term is looked for by its stem, so that "grants" also finds "grant".
  function termsOf(query) {
    return [...new Set(fold(query).split(/[\s"“”,?]+/).filter(Boolean))]
      .map((word) => ({ word, stem: word.replace(/^([a-z]{4,}?)(?:ing|ies|ed|es|s)$/, "$1") }));
  }

  // matches returns where a term starts a word of folded text.
  function matches(text, { word, stem }, limit) {
    const found = [];
    for (let at = text.indexOf(stem); at >= 0 && found.length < limit; at = text.indexOf(stem, at + stem.length)) {
      if (joins(stem[0]) && joins(text[at - 1])) continue;
      let end = at + stem.length;
      while (joins(text[end - 1]) && joins(text[end])) end++;
      found.push({ at, end, exact: end - at === word.length && text.startsWith(word, at) });
    }
    return found;
  }

  // Repeats count for less and less, and a whole word for more than its start.
  function strength(text, term) {
    const count = matches(text, term, 8).reduce((sum, match) => sum + (match.exact ? 1 : 0.4), 0);
    return count / (count + 1);
  }

  function readIndex(pages) {
    return pages.map(([url, title, trail, sections]) => ({
      url, title, trail, foldedTitle: fold(title),
      sections: sections.map(([id, heading, text]) => ({ id, heading, text, foldedHeading: fold(heading), foldedText: fold(text) })),
    }));
  }

  // search returns the best sections of the pages that hold every term. Titles
  // outweigh headings, headings text, and rare terms common ones.
  function search(pages, terms) {
    const phrase = terms.map((term) => term.word).join(" ");
    const pagesWith = terms.map(() => 0);
    const candidates = [];
    for (const page of pages) {
      const inTitle = terms.map((term) => 10 * strength(page.foldedTitle, term));
      const inSections = page.sections.map((section) =>
        terms.map((term) => 4 * strength(section.foldedHeading, term) + strength(section.foldedText, term)));
      const present = terms.map((_, t) => inTitle[t] > 0 || inSections.some((scores) => scores[t] > 0));
      present.forEach((has, t) => { pagesWith[t] += has; });
      if (present.every(Boolean)) candidates.push({ page, inTitle, inSections });
    }
    const rarity = pagesWith.map((count) => Math.log(1 + pages.length / count));
    const weigh = (scores) => scores.reduce((sum, score, t) => sum + score * rarity[t], 0);
    const phraseBonus = (text, weight) => (text === phrase ? 2 * weight : terms.length > 1 && text.includes(phrase) ? weight : 0);

    return candidates.map(({ page, inTitle, inSections }) => {
      const ranked = page.sections.map((section, s) => {
        const complete = inSections[s].every(Boolean);
        const score = weigh(inSections[s]) + phraseBonus(section.foldedHeading, 3) + phraseBonus(section.foldedText, 2);
        return { page, section, complete, score: complete ? score : score / 3 };
      }).sort((a, b) => b.score - a.score);
      const score = weigh(inTitle) + phraseBonus(page.foldedTitle, 8) + ranked[0].score;
      const first = inTitle.every(Boolean) ? ranked.find((hit) => hit.section === page.sections[0]) : ranked[0];
      return { score, hits: [first, ...ranked.filter((hit) => hit !== first && hit.complete)].slice(0, sectionsPerPage) };
    }).sort((a, b) => b.score - a.score).flatMap((result) => result.hits);
  }

  function excerpt({ text, foldedText }, terms) {
    const length = 170;
    const starts = terms.flatMap((term, t) => matches(foldedText, term, 8).map(({ at }) => ({ at, t })));
    const termsNear = ({ at }) => new Set(starts.filter((other) => other.at >= at && other.at < at + length - 60).map(({ t }) => t)).size;
    const best = starts.sort((a, b) => termsNear(b) - termsNear(a) || a.at - b.at)[0]?.at ?? 0;
    const from = best < 70 ? 0 : best - 40 + text.slice(best - 40, best).indexOf(" ") + 1;
    const cut = from + length < text.length;
    const words = text.slice(from, from + length);
    return (from ? "… " : "") + (cut ? words.replace(/ \S{0,20}$/, "") + " …" : words);
  }

  // Text from the index only ever becomes text nodes.
  function marked(tag, text, terms) {
    const node = document.createElement(tag);
    const folded = fold(text);
    let done = 0;
    for (const { at, end } of terms.flatMap((term) => matches(folded, term, 20)).sort((a, b) => a.at - b.at)) {
      if (at < done) continue;
      node.append(text.slice(done, at), Object.assign(document.createElement("mark"), { textContent: text.slice(at, end) }));
      done = end;
    }
    node.append(text.slice(done));
    return node;
  }

  function resultLink({ page, section }, terms, position) {
    const link = document.createElement("a");
    const url = location.protocol === "file:" ? page.url : page.url.replace(/(^|\/)index\.html$/, "$1");
    link.href = root.href + url + (section.id ? "#" + encodeURIComponent(section.id) : "");
    link.id = "bindery-result-" + position;
    link.tabIndex = -1;
    link.setAttribute("role", "option");
    const trail = [page.trail, section.heading && page.title].filter(Boolean).join(" › ");
    link.append(marked("strong", section.heading || page.title, terms), marked("small", trail, []), marked("p", excerpt(section, terms), terms));
    return link;
  }

  const dialog = Object.assign(document.createElement("dialog"), { className: "search-dialog", ariaLabel: "Search" });
  dialog.innerHTML = `<form method="dialog">
    <input type="text" role="combobox" aria-label="Search" aria-controls="bindery-results" aria-expanded="false"
      placeholder="Search this site" autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="go">
    <button>Close</button></form>
    <div id="bindery-results" role="listbox" aria-label="Results" tabindex="-1"></div>
    <footer><span role="status"></span><span class="keys"><kbd>↑</kbd> <kbd>↓</kbd> select <kbd>Enter</kbd> open <kbd>Esc</kbd> close</span></footer>`;
  document.body.append(dialog);
  const [input, list, status] = ["input", "[role=listbox]", "[role=status]"].map((selector) => dialog.querySelector(selector));
  let pages, indexScript, terms = [], hits = [], selected = 0;

  function loadIndex() {
    if (indexScript) return;
    status.textContent = "Loading…";
    indexScript = Object.assign(document.createElement("script"), { src: new URL("search-index.js", here) });
    indexScript.onload = () => {
      pages = readIndex(window.binderySearchIndex);
      update();
    };
    indexScript.onerror = () => {
      status.textContent = "The search index could not be loaded.";
      indexScript = undefined;
    };
    document.head.append(indexScript);
  }

  function showMore() {
    const shown = list.children.length;
    list.append(...hits.slice(shown, shown + pageSize).map((hit, i) => resultLink(hit, terms, shown + i)));
  }

  function select(position) {
    if (position >= list.children.length) showMore();
    list.children[selected]?.removeAttribute("aria-selected");
    selected = (position + list.children.length) % list.children.length || 0;
    const link = list.children[selected];
    link?.setAttribute("aria-selected", "true");
    link?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", link?.id ?? "");
  }

  function update() {
    if (!pages) return;
    terms = termsOf(input.value);
    hits = terms.length ? search(pages, terms) : [];
    list.replaceChildren();
    select(0);
    input.setAttribute("aria-expanded", hits.length > 0);
    if (!terms.length) status.textContent = "Type to search every page.";
    else if (!hits.length) status.textContent = `No results for “${input.value.trim()}”.`;
    else status.textContent = hits.length === 1 ? "1 result" : `${hits.length} results`;
  }

  function open() {
    if (!dialog.open) dialog.showModal();
    input.select();
    loadIndex();
  }

  // Keys typed while a large index is searched are answered by one search.
  let pending;
  function flush() {
    if (!pending) return;
    clearTimeout(pending);
    pending = undefined;
    update();
  }
  input.addEventListener("input", () => { pending ??= setTimeout(flush, 30); });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    flush();
    if (step) select(selected + step);
    else list.children[selected]?.click();
  });
  list.addEventListener("scroll", () => {
    if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) showMore();
  });
  dialog.addEventListener("click", (event) => {
    if (event.target === dialog || event.target.closest("a")) dialog.close();
  });
  document.querySelector(".search-button")?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const isTyping = event.target.isContentEditable || event.target.closest?.("input, textarea, select");
    const hasModifier = event.ctrlKey || event.metaKey;
    if (hasModifier ? event.key === "k" : event.key === "/" && !isTyping) {
      event.preventDefault();
      open();
    }
  });
})();
