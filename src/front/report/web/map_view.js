// The part of the world that a canvas shows, and the gestures that move it.

// In pixels to a degree of longitude. The outlines are too coarse to be of use beyond the second.
const [leastScale, mostScale] = [0.8, 20000];

// `left` and `top` are in the map's units, and `width` and `height` in CSS pixels of `density` device pixels each.
class MapView {
    left = 0;
    top = 0;
    scale = 1;
    width = 0;
    height = 0;
    density = 1;
    // A view that the reader has not moved follows the canvas's size.
    isMoved = false;

    frame([left, right], [top, bottom]) {
        const leastSpan = 1;
        this.scale = Math.max(leastScale, 0.92 * Math.min(this.width / Math.max(right - left, leastSpan), this.height / Math.max(bottom - top, leastSpan)));
        this.left = (left + right - this.width / this.scale) / 2;
        this.top = (top + bottom - this.height / this.scale) / 2;
        this.isMoved = false;
    }

    pan(across, down) {
        this.left -= across / this.scale;
        this.top -= down / this.scale;
        this.isMoved = true;
    }

    // The given pixel stays where it is.
    zoom(factor, x = this.width / 2, y = this.height / 2) {
        this.pan(-x, -y);
        this.scale = Math.max(leastScale, Math.min(mostScale, this.scale * factor));
        this.pan(x, y);
    }
}

// The ranges of x and y without the strays: places far outside the middle 96%, such as a mistyped one or a distant island.
function bulkOf(places) {
    const isNear = key => {
        const order = Float64Array.from(places.map(place => place[key])).sort();
        const cut = order.length < 10 ? 0 : Math.ceil(0.02 * order.length);
        const [low, high] = [order[cut], order.at(-1 - cut)];
        // A few places say little of where the rest may lie.
        const margin = (0.15 + 20 / order.length) * (high - low);
        return place => place[key] >= low - margin && place[key] <= high + margin;
    };
    const near = places.filter(isNear("x")).filter(isNear("y"));
    return ["x", "y"].map(key => [near.reduce((least, place) => Math.min(least, place[key]), Infinity), highest(near, key)[key]]);
}

// `moved` is called when the view changes, and `hover` and `pick` with a pixel.
function followGestures(canvas, view, {moved, hover, pick}) {
    const pointers = new Map();
    const at = event => [event.offsetX, event.offsetY];
    let travel = 0;

    canvas.onpointerdown = event => {
        if (event.button !== 0) return;
        canvas.setPointerCapture(event.pointerId);
        travel = pointers.size ? Infinity : 0;
        pointers.set(event.pointerId, at(event));
    };
    canvas.onpointermove = event => {
        const [now, before] = [at(event), pointers.get(event.pointerId)];
        if (!before) return hover(...now);
        const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
        const other = [...pointers.values()].find(each => each !== before);
        travel += apart(now, before);
        view.pan((now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size);
        if (other) view.zoom((apart(now, other) + 1) / (apart(before, other) + 1), (now[0] + other[0]) / 2, (now[1] + other[1]) / 2);
        pointers.set(event.pointerId, now);
        return moved();
    };
    canvas.onpointerup = canvas.onpointercancel = event => pointers.delete(event.pointerId);
    canvas.onclick = event => {
        if (travel < 5) pick(...at(event));
    };
    // The wheel scrolls the page until the map has been clicked. A pinch on a touchpad comes as a wheel with Ctrl.
    canvas.addEventListener("wheel", event => {
        if (!event.ctrlKey && document.activeElement !== canvas) return;
        event.preventDefault();
        view.zoom(Math.exp(-Math.max(-60, Math.min(60, event.deltaY * (event.deltaMode ? 20 : 1))) / 150), ...at(event));
        moved();
    }, {passive: false});
    canvas.onkeydown = event => {
        const step = {ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80]}[event.key];
        if (!step) return;
        event.preventDefault();
        view.pan(...step);
        moved();
    };
}
