import { upload as uploadSigned } from "../../room/engine/upload";
import { api, unwrap } from "../api/client";
import { type Attached, atIncident } from "./model";

const LONGEST_SIDE_PX = 1600;
const QUALITY = 0.8;

/** Drawn anew as a JPEG: small enough for a weak signal, and without the camera's notes. */
export async function shrunk(photo: Blob): Promise<Blob> {
  const picture = await createImageBitmap(photo);
  const scale = Math.min(1, LONGEST_SIDE_PX / Math.max(picture.width, picture.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(picture.width * scale);
  canvas.height = Math.ceil(picture.height * scale);
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("No canvas");
  // What is transparent would turn black.
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  return new Promise((resolve, reject) =>
    canvas.toBlob(
      (made) => (made ? resolve(made) : reject(new Error("No JPEG"))),
      "image/jpeg",
      QUALITY,
    ),
  );
}

export const upload = (incidentId: string, id: string, { kind, file }: Attached) =>
  uploadSigned(file, { id, kind }, (body) =>
    unwrap(api.POST("/v1/incidents/{incident_id}/uploads", { ...atIncident(incidentId), body })),
  );
