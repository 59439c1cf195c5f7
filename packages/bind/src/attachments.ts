export type { AttachmentStore, Attachments } from './attachments/hooks.js';
export { createAttachments, swaRefAdapter } from './attachments/xop.js';
