// Plays what Riffle's own views have painted; app/export/drawing_pack.cpp writes it. It knows no algorithm
// and no view.

/**
 * @typedef {[number, number, number, number]} Turn
 * @typedef {{path: string, rule: CanvasFillRule, made?: Path2D}} PathShape
 * @typedef {{clip: string, rule: CanvasFillRule}} ClipShape
 * @typedef {{text: string, font: string, fixed: boolean, width: number, turn: Turn}} TextShape
 * @typedef {{image: string, size: [number, number], smooth: boolean, turn: Turn, made: HTMLImageElement}}
 * ImageShape
 * @typedef {PathShape | ClipShape | TextShape | ImageShape | {radius: number}} Shape
 * @typedef {{color: string, width: number, dashes: number[], cap: CanvasLineCap, join: CanvasLineJoin}} Line
 * @typedef {{fill: string, line?: Line}} Paint
 * @typedef {{from: number, runs: number[], values?: Int32Array}} Column
 * @typedef {{width: number, height: number, background: string, columns: number[]}} Drawing
 * @typedef {{name: string, title: string, place: string, sizes: [number, number][]}} View
 * @typedef {{step: number, position: string, sentence: string, drawings: number[][]}} Frame
 * @typedef {{views: View[], frames: Frame[], rest: number}} Clip
 * @typedef {{shapes: Shape[], paints: Paint[], names: string[], columns: Column[], drawings: Drawing[],
 * clips: Clip[]}} Pack
 * @typedef {{x: number, y: number, radius: number, name: string}} Hotspot
 */

const PLACE_UNITS = 4;
const PATH_UNITS = 8;
const narrow = matchMedia("(max-width: 600px)");
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
const one = (selector, within = document) => all(selector, within)[0];

/** @type {Pack} */
let pack;

/** @returns {Promise<Pack>} */
async function unpack() {
    const bytes = Uint8Array.from(atob(one("#pack").textContent || ""), letter => letter.charCodeAt(0));
    const inflater = new (Reflect.get(window, "DecompressionStream"))("deflate");
    const stream = /** @type {ReadableStream} */ (new Response(bytes).body);
    /** @type {Pack} */
    const unpacked = await new Response(stream.pipeThrough(inflater)).json();
    await Promise.all(unpacked.shapes.map(
        shape => "image" in shape && new Promise(done => {
                     shape.made =
                         Object.assign(new Image(), {onload : done, onerror : done, src : shape.image});
                 })));
    return unpacked;
}

/** @type {(number: number) => Int32Array} */
function columnOf(number) {
    const due = [];
    for (let next = pack.columns[number]; next && !next.values; next = pack.columns[next.from])
        due.push(next);
    for (const column of due.reverse()) {
        const values = Array.from(pack.columns[column.from]?.values || []);
        const start = values.length;
        for (let i = 0; i < column.runs.length;) {
            const [from, copied, fresh] = column.runs.slice(i, i += 3);
            for (let j = 0; j < copied; ++j) values.push(values[from + j]);
            for (let j = 0; j < fresh; ++j) values.push(column.runs[i++]);
        }
        column.values = Int32Array.from(values.slice(start));
    }
    return /** @type {Int32Array} */ (pack.columns[number].values);
}

/** @type {(context: CanvasRenderingContext2D, shape: PathShape, paint: Paint) => void} */
function paintPath(context, shape, {fill, line}) {
    const path = shape.made = shape.made || new Path2D(shape.path);
    context.scale(1 / PATH_UNITS, 1 / PATH_UNITS);
    if (fill) {
        context.fillStyle = fill;
        context.fill(path, shape.rule);
    }
    if (!line) return;
    Object.assign(
        context,
        {strokeStyle : line.color, lineWidth : line.width, lineCap : line.cap, lineJoin : line.join});
    context.setLineDash(line.dashes);
    context.stroke(path);
}

/** @type {(context: CanvasRenderingContext2D, shape: TextShape, paint: Paint) => void} */
function paintText(context, shape, {fill}) {
    context.font =
        `${shape.font} ${shape.fixed ? "monospace" : 'Inter, "Segoe UI", "Helvetica Neue", sans-serif'}`;
    context.fillStyle = fill;
    context.transform(...shape.turn, 0, 0);
    // The reader's font is fitted to the width that the view gave the text.
    context.scale(shape.width / PATH_UNITS / (context.measureText(shape.text).width || 1), 1);
    context.fillText(shape.text, 0, 0);
}

/** @type {(canvas: HTMLCanvasElement, number: number) => Hotspot[]} */
function paint(canvas, number) {
    const drawing = pack.drawings[number];
    canvas.style.aspectRatio = `${drawing.width} / ${drawing.height}`;
    const scale = Math.min(4, Math.max(1, canvas.clientWidth * devicePixelRatio / drawing.width));
    canvas.width = Math.round(drawing.width * scale);
    canvas.height = Math.round(drawing.height * scale);
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.fillStyle = drawing.background;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.save();
    const [shapes, xs, ys, paints, opacities] = drawing.columns.map(columnOf);
    /** @type {Hotspot[]} */
    const hotspots = [];
    shapes.forEach((shapeNumber, i) => {
        const shape = pack.shapes[shapeNumber];
        const [x, y] = [ xs[i] / PLACE_UNITS, ys[i] / PLACE_UNITS ];
        if ("radius" in shape) {
            hotspots.push({x, y, radius : shape.radius, name : pack.names[paints[i]]});
            return;
        }
        context.setTransform(scale, 0, 0, scale, scale * x, scale * y);
        context.globalAlpha = opacities[i] / 255;
        if ("path" in shape) {
            paintPath(context, shape, pack.paints[paints[i]]);
        } else if ("text" in shape) {
            paintText(context, shape, pack.paints[paints[i]]);
        } else if ("image" in shape) {
            context.transform(...shape.turn, 0, 0);
            context.imageSmoothingEnabled = shape.smooth || shape.made.width >= shape.size[0];
            context.drawImage(shape.made, 0, 0, ...shape.size);
        } else {
            context.restore();
            context.save();
            context.scale(scale / PATH_UNITS, scale / PATH_UNITS);
            context.clip(new Path2D(shape.clip), shape.rule);
        }
    });
    return hotspots;
}

/** One view of a clip, which names the item under the pointer, or the next pick at the key N. */
class Pane {
    /** @param {View} view */
    constructor(view) {
        this.view = view;
        this.width = 1;
        /** @type {Hotspot[]} */
        this.hotspots = [];
        this.named = 0;
        this.canvas = document.createElement("canvas");
        this.canvas.setAttribute("role", "img");
        this.canvas.setAttribute("aria-label", view.title);
        this.box = Object.assign(document.createElement("div"),
                                 {className : `view ${view.place}`, id : view.name + "-view", tabIndex : 0});
        this.box.append(this.canvas);
        one(view.place === "main" || view.place === "side" ? `#${view.place}` : "#below").append(this.box);
        this.canvas.onpointermove = this.canvas.onpointerdown = event =>
            this.pointAt(event.offsetX, event.offsetY);
        this.canvas.onpointerleave = event => event.pointerType === "mouse" && this.name(undefined);
        this.box.onblur = this.box.onscroll = () => this.name(undefined);
        this.box.onkeydown = event => {
            if (event.key === "n") this.nameNext();
        };
    }

    /** @param {number} number */
    show(number) {
        const [width, height] = this.view.sizes[Number(narrow.matches)];
        this.width = pack.drawings[number].width;
        this.box.style.aspectRatio = this.view.place === "strip" ? "" : `${width} / ${height + 3}`;
        this.canvas.style.width = `${100 * this.width / width}%`;
        this.hotspots = paint(this.canvas, number);
    }

    /** @type {(x: number, y: number) => void} */
    pointAt(x, y) {
        const scale = this.width / this.canvas.clientWidth;
        /** @type {(spot: Hotspot) => number} */
        const distance = spot => Math.hypot(spot.x - x * scale, spot.y - y * scale);
        const near = this.hotspots.filter(spot => distance(spot) <= spot.radius);
        this.name(near.sort((a, b) => b.radius - a.radius || distance(a) - distance(b))[0]);
    }

    nameNext() {
        const largest = this.hotspots.reduce((most, spot) => Math.max(most, spot.radius), 0);
        const picks =
            new Map(this.hotspots.filter(spot => spot.radius === largest).map(spot => [spot.name, spot]));
        this.name([...picks.values() ][this.named++ % picks.size]);
    }

    /** @param {Hotspot | undefined} spot */
    name(spot) {
        const tip = one("#tip");
        tip.hidden = !spot;
        if (!spot) return;
        tip.textContent = spot.name;
        tip.style.left = "0";
        const box = this.canvas.getBoundingClientRect();
        const scale = box.width / this.width;
        const left = box.left + spot.x * scale - tip.offsetWidth / 2;
        tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 20))}px`;
        tip.style.top = `${box.top + (spot.y + spot.radius + 4) * scale}px`;
    }
}

class Player {
    constructor() {
        this.clip = pack.clips[0];
        this.index = 0;
        this.timer = 0;
        /** @type {Pane[]} */
        this.panes = [];
        this.scrubber = /** @type {HTMLInputElement} */ (one("#scrubber"));
        this.scrubber.oninput = () => this.seek(this.scrubber.valueAsNumber);
        one("#play").onclick = () => this.toggle();
        one("#earlier").onclick = () => this.seek(this.index - 1);
        one("#later").onclick = () => this.seek(this.index + 1);
        one("#theme").onclick = () => {
            document.documentElement.className = this.isDark() ? "light" : "dark";
            this.draw();
        };
        window.onresize = prefersDark.onchange = () => this.draw();
        /** @type {() => void} */
        this.onRest = () => {};
    }

    isDark() { return (document.documentElement.className || (prefersDark.matches && "dark")) === "dark"; }

    /** @param {number} number */
    load(number) {
        this.clip = pack.clips[number];
        all(".view").forEach(view => view.remove());
        this.panes = this.clip.views.map(view => new Pane(view));
        this.scrubber.max = String(this.clip.frames.length - 1);
        all("#transport > :not(span)").forEach(control => control.hidden = this.clip.frames.length < 2);
        this.seek(this.clip.rest);
    }

    draw() {
        const frame = this.clip.frames[this.index];
        const variant = 2 * Number(this.isDark()) + Number(narrow.matches);
        this.panes.forEach((pane, i) => pane.show(frame.drawings[i][variant]));
        one("#sentence").textContent = frame.sentence;
        one("#position").textContent = frame.position;
        one("#tip").hidden = true;
        this.scrubber.valueAsNumber = this.index;
        this.scrubber.setAttribute("aria-valuetext", frame.position);
    }

    /** @param {number} index */
    seek(index) {
        clearInterval(this.timer);
        this.timer = 0;
        one("#play").textContent = "Play";
        this.index = Math.max(0, Math.min(index, this.clip.frames.length - 1));
        this.draw();
        this.onRest();
    }

    /** @type {(from: number, to: number) => void} */
    play(from, to) {
        this.seek(from);
        if (from >= to) return;
        one("#play").textContent = "Pause";
        this.timer = setInterval(() => ++this.index < to ? this.draw() : this.seek(to),
                                 Math.max(150, Math.min(700, 4000 / to)));
    }

    toggle() {
        const last = this.clip.frames.length - 1;
        if (this.timer) return this.seek(this.index);
        const from = this.index < last ? this.index : 0;
        this.play(from, from < this.clip.rest ? this.clip.rest : last);
    }

    /** @returns {Record<string, () => void>} */
    keys() {
        const [back, on] = [ () => this.seek(this.index - 1), () => this.seek(this.index + 1) ];
        return {
            " " : () => this.toggle(),
            "ArrowLeft" : back,
            "," : back,
            "ArrowRight" : on,
            "." : on,
            "Home" : () => this.seek(0),
            "End" : () => this.seek(Infinity),
        };
    }
}

/** @param {Record<string, () => void>} actions */
function listenTo(actions) {
    document.onkeydown = event => {
        const target = /** @type {HTMLElement} */ (event.target);
        const types = target.matches(".number input:enabled") && !event.key.startsWith("Page");
        const presses = event.key === " " && target.matches("button");
        if (types || presses || event.ctrlKey || event.altKey || event.metaKey || !(event.key in actions))
            return;
        event.preventDefault();
        actions[event.key]();
    };
}

/** @returns {number} */
const linkedStep = () => Number(location.hash.match(/^#step-(\d+)$/)?.[1] || 0);

/** @param {number} step */
function linkTo(step) {
    try {
        history.replaceState(null, "", `#step-${step}`);
    } catch {
        // A sandboxed frame has no address to change.
    }
}

function runReplay() {
    const player = new Player();
    player.load(0);
    const followLink = () =>
        player.seek(player.clip.frames.filter(frame => frame.step <= linkedStep()).length - 1);
    window.onhashchange = followLink;
    if (linkedStep())
        followLink();
    else if (matchMedia("(prefers-reduced-motion)").matches)
        player.seek(Infinity);
    else
        player.toggle();
    let pending = 0;
    player.onRest = () => {
        clearTimeout(pending); // browsers limit how often an address may change
        pending = setTimeout(() => linkTo(player.clip.frames[player.index].step), 300);
    };
    listenTo(player.keys());
}

function runLesson() {
    const player = new Player();
    const sections = all("section");
    let current = 0;
    const isAsking = () => Boolean(one(".reveal:not([hidden])", sections[current]));

    /** @param {string | undefined} clip */
    function showClip(clip) {
        player.load(Number(clip));
        all("[data-value]")
            .forEach(button => button.setAttribute("aria-pressed", String(button.dataset.value === clip)));
        one("#next").classList.toggle("ready", !isAsking());
        one("#back").toggleAttribute("disabled", current === 0);
        one("#next").hidden = current === sections.length - 1;
        all("#after").forEach(link => link.hidden = !one("#next").hidden);
    }

    /** @param {number} index */
    function go(index) {
        current = Math.max(0, Math.min(index, sections.length - 1));
        sections.forEach((section, i) => section.hidden = i !== current);
        all("nav a").forEach((link, i) => i === current ? link.setAttribute("aria-current", "step")
                                                        : link.removeAttribute("aria-current"));
        showClip((one(".outcome:not([hidden]) [data-clip]", sections[current]) ||
                  one(".opening", sections[current]))
                     .dataset.clip);
    }

    /** @param {number} index */
    function turnTo(index) {
        go(index);
        linkTo(current + 1);
        (one("input:enabled", sections[current]) || one("h2", sections[current])).focus();
    }

    /** @param {HTMLElement | undefined} chosen */
    function reveal(chosen) {
        const section = sections[current];
        let isRight = chosen && "right" in chosen.dataset;
        const field = section.querySelector("input");
        if (field && field.value.trim()) {
            const given = Number(field.value.replace(/[%\s]|,(?=\d{3}\b)/g, "").replace(",", "."));
            if (Number.isNaN(given)) return field.select();
            isRight = Math.abs(given - Number(field.dataset.right)) <= Number(field.dataset.within);
        }
        all(".choice, input", section).forEach(control => control.setAttribute("disabled", ""));
        one(".choice[data-right]", section)?.classList.add("right");
        if (!isRight) chosen?.classList.add("wrong");
        one(".reveal", section).hidden = one(".opening", section).hidden = true;
        one(".outcome", section).hidden = false;
        one(".verdict", section).textContent = isRight === undefined ? "" : isRight ? "Right." : "Not so.";
        one(".verdict", section).focus();
        const asked = player.clip.frames[player.clip.rest].step;
        go(current);
        const {frames, rest} = player.clip;
        if (frames[rest].step > asked) player.play(0, rest);
    }

    const onward = () => isAsking()     ? reveal(undefined)
                         : player.timer ? player.seek(player.clip.rest)
                                        : turnTo(current + 1);
    all(".choice").forEach(button => button.onclick = () => reveal(button));
    all(".reveal").forEach(button => button.onclick = () => reveal(undefined));
    all(".number input").forEach(field => field.onkeydown = event => {
        if (event.key === "Enter" && /** @type {HTMLInputElement} */ (field).value) reveal(undefined);
    });
    all("[data-value]").forEach(button => button.onclick = () => showClip(button.dataset.value));
    all("nav a").forEach((link, i) => link.onclick = event => {
        event.preventDefault();
        turnTo(i);
    });
    one("#next").onclick = () => turnTo(current + 1);
    one("#back").onclick = () => turnTo(current - 1);
    window.onhashchange = () => go(linkedStep() - 1);
    /** @type {Record<string, () => void>} */
    const keys = {...player.keys(), "PageDown" : onward, "PageUp" : () => turnTo(current - 1)};
    for (let i = 0; i < 6; ++i) keys[i + 1] = () => all(".choice", sections[current])[i]?.click();
    listenTo(keys);
    go(linkedStep() - 1);
}

function runReport() {
    const draw = () =>
        all(".group:not([hidden])")
            .forEach(panel => paint(/** @type {HTMLCanvasElement} */ (one("canvas", panel)),
                                    Number(narrow.matches ? panel.dataset.narrow : panel.dataset.wide)));
    const buttons = all("article button");
    for (const button of buttons) {
        const card = /** @type {HTMLElement} */ (button.parentElement);
        card.onclick = event => {
            if (/** @type {HTMLElement} */ (event.target).closest("details") ||
                (event.target !== button && String(getSelection())))
                return;
            const opens = button.getAttribute("aria-expanded") === "false";
            for (const other of buttons) {
                const isOpen = opens && other === button;
                other.setAttribute("aria-expanded", String(isOpen));
                other.textContent = isOpen ? "Hide its group" : "Show its group";
                one(`#${other.getAttribute("aria-controls")}`).hidden = !isOpen;
            }
            draw();
            one(".group:not([hidden])")?.scrollIntoView({block : "nearest"});
        };
    }
    window.onresize = draw;
}

unpack().then(unpacked => {
    pack = unpacked;
    (one(".lesson") ? runLesson : one(".replay") ? runReplay : runReport)();
    document.body.dataset.ready = "";
});
