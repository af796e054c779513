import type { Envelope } from "../sync/letters";

const LONGEST_SIDE = 1600;

/** Small enough for a poor signal, upright, and with none of the camera's notes. */
export async function shrunk(file: File): Promise<NonNullable<Envelope["photo"]>> {
  const picture = await createImageBitmap(file);
  const scale = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side * scale));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((done) => canvas.toBlob(done, "image/jpeg", 0.75));
  if (!blob) throw new Error("The photo could not be redrawn.");
  return { name: "Hazard.jpg", bytes: await blob.arrayBuffer() };
}
