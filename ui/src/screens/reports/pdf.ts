// pdf.js is large, so this module is loaded only when a report is first shown.
import { getDocument, GlobalWorkerOptions, PDFWorker, type PDFDocumentProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import workerUrl from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";

GlobalWorkerOptions.workerSrc = workerUrl;
const worker = new PDFWorker();

export function openPdf(data: Uint8Array): Promise<PDFDocumentProxy> {
  return getDocument({ data, worker, isEvalSupported: false, disableFontFace: true }).promise;
}
