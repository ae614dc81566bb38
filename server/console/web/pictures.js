// Shows the pictures that the server draws.

import {link} from './address.js';
import {button, fill, h} from './dom.js';
import {later} from './states.js';

/** @typedef {import('./dom.js').Child} Child */
/** @typedef {import('./dataset.js').View} View */

// Small batches show the first pictures early.
const THUMBNAILS_TO_A_CALL = 6;
// More cannot be told apart on a card.
const THUMBNAIL_VERTICES = 60;
const ZOOM_STEP = 1.4;
const NARROW = matchMedia('(max-width: 760px)');

/** @param {Api.Picture} picture */
function svgOf({content}) {
  const svg = new DOMParser().parseFromString(content, 'image/svg+xml').documentElement;
  if (!(svg instanceof SVGSVGElement)) throw new Error('the picture is not SVG');
  return document.adoptNode(svg);
}

/** @param {Api.Picture} picture */
function download({content}) {
  const href = URL.createObjectURL(new Blob([content], {type: 'image/svg+xml'}));
  h('a', {href, download: 'graphkin.svg'}).click();
  URL.revokeObjectURL(href);
}

/**
 * Opens a picture over the whole window, to zoom and scroll.
 * @param {Api.Picture} picture
 */
function enlarge(picture) {
  const svg = svgOf(picture);
  const frame = h('div', {class: 'canvas', tabindex: '0', role: 'group', 'aria-label': 'Picture'}, svg);
  let scale = 1;
  /**
   * Keeps the middle of the frame where it is.
   * @param {number} wanted
   */
  const zoom = (wanted) => {
    const x = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const y = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    scale = Math.min(wanted, 6);
    svg.style.width = `${picture.width * scale}px`;
    svg.style.height = `${picture.height * scale}px`;
    frame.scrollTo(x * frame.scrollWidth - frame.clientWidth / 2, y * frame.scrollHeight - frame.clientHeight / 2);
  };
  const fit = () => zoom(Math.min(frame.offsetWidth / picture.width, frame.offsetHeight / picture.height, 2) * 0.98);
  const dialog = h('dialog', {'aria-label': 'Enlarged picture'});
  dialog.addEventListener('close', () => dialog.remove());
  dialog.append(
      h('div', {class: 'actions'},
          button('Zoom in', () => zoom(scale * ZOOM_STEP)),
          button('Zoom out', () => zoom(scale / ZOOM_STEP)),
          button('Fit', fit),
          button('Save SVG', () => download(picture)),
          button('Close', () => dialog.close())),
      frame);
  document.querySelector('main')?.append(dialog);
  dialog.showModal();
  fit();
}

/**
 * One picture for each request.
 * @param {Api.Call} call
 * @param {...object} requests To DrawingService/Draw.
 */
export function figure(call, ...requests) {
  return later('Drawing', () => Promise.all(requests.map(async (request) => {
    const [picture] = (await call('DrawingService/Draw', request)).pictures;
    const open = () => enlarge(picture);
    const art = h('div', {class: 'art', click: open}, svgOf(picture));
    art.style.setProperty('--width', `${picture.width}px`);
    return h('figure', {}, art, button('Enlarge', open));
  })));
}

/**
 * Two graphs side by side, or in a narrow window one below the other.
 * @param {View} view
 * @param {'comparisons' | 'matches'} kind
 * @param {object} pair
 */
export function pairFigure({call, dataset}, kind, pair) {
  const sides = NARROW.matches ? ['FIRST', 'SECOND'] : ['BOTH'];
  return figure(call, ...sides.map((side) =>
    ({dataset: dataset.name, [kind]: {...pair, sides: `PICTURE_SIDES_${side}`}})));
}

/**
 * A box for each graph, at once, which its picture then fills.
 * @param {Pick<View, 'call' | 'dataset'>} view
 * @param {Api.GraphInput[]} graphs
 * @param {(batch: Api.GraphInput[]) => object} subjects How to draw them; by default each by itself.
 */
export function thumbnails({call, dataset}, graphs, subjects = (batch) => ({graphs: {graphs: batch}})) {
  const boxes = graphs.map(() => h('div', {class: 'thumbnail', 'aria-busy': 'true'}));
  /** @param {number} start */
  const draw = async (start) => {
    const end = start + THUMBNAILS_TO_A_CALL;
    const request = {dataset: dataset.name, compact: true, maxNodes: THUMBNAIL_VERTICES};
    const contents = await call('DrawingService/Draw', {...request, ...subjects(graphs.slice(start, end))})
        .then(({pictures}) => pictures.map(thumbnailOf))
        .catch((error) => graphs.slice(start, end).map(() => `No picture: ${error.message}`));
    boxes.slice(start, end).forEach((box, i) => {
      fill(box, contents[i]);
      box.removeAttribute('aria-busy');
    });
  };
  for (let start = 0; start < graphs.length; start += THUMBNAILS_TO_A_CALL) draw(start);
  return boxes;
}

/**
 * @param {Api.Picture} picture
 * @returns {Child[]}
 */
function thumbnailOf(picture) {
  return [svgOf(picture), Number(picture.omittedNodeCount) > 0 && h('span', {class: 'badge'}, 'a part')];
}

/**
 * An item of a list, all of which is one link.
 * @param {import('./address.js').Address} address
 * @param {Child} thumbnail
 * @param {Child} title
 * @param {...(Child | Child[])} details
 */
export function card(address, thumbnail, title, ...details) {
  return h('li', {class: 'card'}, thumbnail, h('div', {class: 'caption'}, link(address, title), ...details));
}
