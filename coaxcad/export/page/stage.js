const byId = (id) => document.getElementById(id);
const bytes = (text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
const unpack = (id) =>
  new Response(new Blob([bytes(byId(id).textContent)]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();

const H = Math.SQRT1_2;
const TURNS = { "+x": [0, 0, 0, 1], "-x": [0, 0, 1, 0], "+y": [0, 0, H, H], "+z": [0, -H, 0, H], "-z": [0, H, 0, H] };
const EYE = [-0.5, -0.7, 0.51];
const TREE_WIDTH = 250;

function giveUp(error) {
  byId("hint").textContent = `This browser cannot show the model; it needs WebGL. (${error.message})`;
}

/** The shape tree that three-cad-viewer takes: a folder for each part, and a leaf for each piece. */
function tree(model, name) {
  const { pieces, box: [low, high] } = model.scenes[name];
  const shapes = model.shapes.map((shape) => ({
    vertices: new Float32Array(bytes(shape.vertices).buffer),
    normals: new Float32Array(bytes(shape.normals).buffer),
    triangles: new Uint32Array(bytes(shape.triangles).buffer),
    edges: new Float32Array(bytes(shape.edges).buffer),
    obj_vertices: [], face_types: [], edge_types: [],
  }));
  const still = [[0, 0, 0], TURNS["+x"]];
  const folders = new Map();
  for (const piece of pieces) {
    const id = `/${name}/${piece.part}`;
    if (!folders.has(id)) folders.set(id, { version: 3, id, name: piece.part, loc: still, parts: [] });
    folders.get(id).parts.push({
      id: `${id}/${piece.name}`, name: piece.name, type: "shapes", subtype: "solid", state: [1, 1],
      shape: shapes[piece.shape], color: model.shapes[piece.shape].colour, alpha: 1, renderback: false,
      loc: [piece.at, TURNS[piece.turn]],
    });
  }
  const bb = { xmin: low[0], xmax: high[0], ymin: low[1], ymax: high[1], zmin: low[2], zmax: high[2] };
  return { version: 3, id: `/${name}`, name, loc: still, parts: [...folders.values()], bb };
}

class Stage {
  constructor({ Display, Viewer }) {
    const options = {
      ...this.size(), theme: "light", glass: this.narrow, tools: !this.narrow, pinning: false,
      studioTool: false, // it would fetch from the network
      measureTools: false, selectTool: false, explodeTool: false, zscaleTool: false, zebraTool: false,
    };
    this.viewer = new Viewer(new Display(byId("viewer"), options), options, ({ tab }) => {
      if (tab) byId("section").checked = tab.new === "clip";
    });
    byId("section").onchange = ({ target }) => this.cut(target.checked);
    new ResizeObserver(() => this.scene && this.resize()).observe(byId("stage"));
  }

  get narrow() {
    return byId("stage").clientWidth < 700;
  }

  size() {
    const { clientWidth, clientHeight } = byId("stage");
    const treeWidth = this.narrow ? 160 : TREE_WIDTH;
    return { treeWidth, cadWidth: clientWidth - (this.narrow ? 12 : treeWidth + 20), height: clientHeight - 56 };
  }

  resize() {
    const { cadWidth, treeWidth, height } = this.size();
    this.viewer.resizeCadView(cadWidth, treeWidth, height, this.narrow);
  }

  /** A new model keeps the camera. */
  show(model) {
    const kept = this.scene && this.viewer.getCameraLocationSettings();
    const radius = this.radius;
    this.model = model;
    byId("views").replaceChildren(...model.views.map((view) =>
      Object.assign(document.createElement("button"), { textContent: view.name, onclick: () => this.look(view) })));
    const view = model.views.find(({ name }) => name === this.view?.name) ?? model.views[0];
    this.scene = null;
    this.look(view, kept && { ...kept, zoom: kept.zoom / radius });
    byId("hint").textContent = this.narrow
      ? "Drag to orbit, pinch to zoom."
      : "Drag to orbit, scroll to zoom. An eye in the tree hides a part; shift-click its name to show it alone.";
  }

  look(view, kept) {
    const sectioned = byId("section").checked;
    if (view.scene !== this.scene) this.draw(view.scene);
    const distance = 5 * this.radius;
    const camera = kept ?? {
      position: view.target.map((value, axis) => value + distance * EYE[axis]),
      target: view.target,
      zoom: 1 / view.radius,
    };
    this.viewer.setCameraLocationSettings(camera.position, null, camera.target, camera.zoom * this.radius);
    this.ghost(this.view, 1);
    this.ghost(view, 0);
    this.view = view;
    for (const button of byId("views").children) button.ariaPressed = String(button.textContent === view.name);
    this.cut(sectioned);
    document.body.dataset.drawn = Number(document.body.dataset.drawn ?? 0) + 1;
  }

  /** Shows a part by its edges alone, so that what is inside it can be seen. */
  ghost(view, faces) {
    if (!view?.ghost || view.scene !== this.scene) return;
    const paths = Object.keys(this.viewer.getStates()).filter((path) => path.includes(`/${view.ghost}/`));
    this.viewer.setStates(Object.fromEntries(paths.map((path) => [path, [faces, 1]])));
  }

  draw(scene) {
    const [low, high] = this.model.scenes[scene].box;
    if (this.radius) {
      this.viewer.setActiveTab("tree");
      this.viewer.clear();
    }
    this.scene = scene;
    this.radius = Math.hypot(...low.map((value, axis) => high[axis] - value)) / 2;
    const lighting = { ambientIntensity: 1.1, directIntensity: 1.4, metalness: 0.25, roughness: 0.6, edgeColor: 0x404040 };
    const options = { up: "Z", ortho: true, control: "orbit", collapse: 1, clipObjectColors: true, tools: !this.narrow };
    this.viewer.render(tree(this.model, scene), lighting, options);
    this.resize();
  }

  /** Takes away the half nearer the eye, along the slot. */
  cut(on) {
    const [low, high] = this.model.scenes[this.scene].box;
    if (on) this.viewer.setClipNormal(1, [0, 1, 0], (low[1] + high[1]) / 2);
    this.viewer.setActiveTab(on ? "clip" : "tree");
  }
}

const stage = unpack("viewer-script")
  .then((blob) => import(URL.createObjectURL(new Blob([blob], { type: "text/javascript" }))))
  .then((library) => (window.stage = new Stage(library)));
