/// <reference lib="dom" />

/** Shapes are SVG paths in ship y and z. */
export interface SectionAnimation {
  hull: string;
  /** The shell, bulkheads and decks. */
  lines: string;
  breach: string;
  rooms: string[];
  acrossM: number[];
  /** Each room's surface is its heel in radians and its height in axes with that heel. */
  frames: { timeS: number; heelDeg: number; baseM: number; waveM: number[]; surfaces: number[][] }[];
}

/** Runs in the browser. */
export function animationPlayer(): void {
  const source = document.getElementById('animation-data');
  const animations = source ? (JSON.parse(source.textContent) as SectionAnimation[]) : [];
  const SPEED_UP = 2;
  document.querySelectorAll('figure.animation').forEach((figure, n) => {
    const { hull, lines, breach, rooms, acrossM, frames } = animations[n];
    const [svg, button] = [figure.querySelector('svg')!, figure.querySelector('button')!];
    const [slider, caption] = [figure.querySelector('input')!, figure.querySelector('output')!];
    const add = (parent: Element, tag: string, attributes: Record<string, string | number>): Element => {
      const element = parent.appendChild(document.createElementNS(svg.namespaceURI, tag));
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
      return element;
    };
    const halfM = acrossM[acrossM.length - 1];
    svg.setAttribute('viewBox', `${-halfM} ${-0.65 * halfM} ${2 * halfM} ${1.3 * halfM}`);
    // From astern, port is to the left and z up.
    const scene = add(svg, 'g', { transform: 'rotate(180)' });
    const sea = add(scene, 'path', { fill: '#bcd8f0' });
    const ship = add(scene, 'g', {});
    add(ship, 'path', { d: hull, fill: '#f4f1ea' });
    const waters = rooms.map((d, room) => {
      add(add(ship, 'clipPath', { id: `room-${n}-${room}` }), 'path', { d });
      const clipped = add(ship, 'g', { 'clip-path': `url(#room-${n}-${room})` });
      return add(clipped, 'rect', {
        x: -2 * halfM,
        y: -4 * halfM,
        width: 4 * halfM,
        height: 4 * halfM,
        fill: '#1f5fa8',
      });
    });
    add(ship, 'path', { d: lines, fill: 'none', stroke: '#1c2530', 'stroke-width': halfM / 300 });
    add(ship, 'path', { d: breach, fill: '#c0392b', 'fill-opacity': 0.35 });

    const draw = (): void => {
      const { timeS, heelDeg, baseM, waveM, surfaces } = frames[slider.valueAsNumber];
      sea.setAttribute('d', `M${acrossM.map((yM, i) => `${yM} ${waveM[i]}`).join(' ')}V${-halfM}H${-halfM}Z`);
      ship.setAttribute('transform', `translate(0 ${baseM}) rotate(${heelDeg})`);
      surfaces.forEach(([heelRad, heightM], room) =>
        waters[room].setAttribute('transform', `rotate(${(-heelRad * 180) / Math.PI}) translate(0 ${heightM})`),
      );
      caption.textContent = `${timeS.toFixed(1)} s, heel ${heelDeg.toFixed(1)}°`;
    };
    let timer = 0;
    const toggle = (): void => {
      button.textContent = timer ? 'Play' : 'Pause';
      window.clearInterval(timer);
      if (timer) return void (timer = 0);
      const frameMs = (1000 * (frames[frames.length - 1].timeS - frames[0].timeS)) / frames.length / SPEED_UP;
      timer = window.setInterval(() => {
        slider.valueAsNumber = (slider.valueAsNumber + 1) % frames.length;
        draw();
      }, frameMs);
    };
    slider.max = String(frames.length - 1);
    slider.value = slider.max;
    slider.addEventListener('input', draw);
    button.addEventListener('click', toggle);
    draw();
  });
}
