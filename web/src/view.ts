// Which part of the picture is in sight.

import type { Box, Point } from "./protocol";

const LARGEST_FITTED = 1.3;
const LARGEST = 3;

export class View {
  /** Everything that is drawn. */
  bounds: Box = { x: 0, y: 0, width: 1, height: 1 };
  private box: Box = this.bounds;
  private isZoomed = false;

  constructor(private readonly canvas: SVGSVGElement) {}

  private get fitting(): number {
    const { clientWidth, clientHeight } = this.canvas;
    return Math.min(
      LARGEST_FITTED,
      clientWidth / this.bounds.width,
      clientHeight / this.bounds.height,
    );
  }

  private holds({ x, y, width, height }: Box): boolean {
    const { box } = this;
    return (
      box.x <= x && box.y <= y && x + width <= box.x + box.width && y + height <= box.y + box.height
    );
  }

  private centre(on: Box, zoom = this.canvas.clientWidth / this.box.width): void {
    const [width, height] = [this.canvas.clientWidth / zoom, this.canvas.clientHeight / zoom];
    if (!(width > 0)) return;
    this.box = {
      x: on.x + (on.width - width) / 2,
      y: on.y + (on.height - height) / 2,
      width,
      height,
    };
    this.canvas.setAttribute("viewBox", [this.box.x, this.box.y, width, height].join(" "));
  }

  fit(): void {
    this.isZoomed = false;
    this.centre(this.bounds, this.fitting);
  }

  /** While the user arranges states, the view moves only if one would be out of sight. */
  keep(): void {
    if (!this.isZoomed && !this.holds(this.bounds)) this.fit();
  }

  reveal(area: Box): void {
    if (this.isZoomed && !this.holds(area)) this.centre(area);
  }

  zoom(factor: number): void {
    const zoom = (this.canvas.clientWidth / this.box.width) * factor;
    this.isZoomed = zoom > this.fitting * 1.01;
    this.centre(
      this.isZoomed ? this.box : this.bounds,
      Math.max(this.fitting / 2, Math.min(LARGEST, zoom)),
    );
  }

  pan(by: Point): void {
    if (this.isZoomed) this.centre({ ...this.box, x: this.box.x + by.x, y: this.box.y + by.y });
  }
}
