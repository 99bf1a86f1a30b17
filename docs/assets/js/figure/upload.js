/** @type {(element: HTMLElement, control: Control, report: (value: any) => void) => Widget} */
export function uploadWidget() {
  return { set() {} };
}
