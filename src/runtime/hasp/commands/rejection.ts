/** Whether a response says that the command was not carried out. */
export function isRejection(response: string): boolean {
  return /^(.{0,8} INVALID (COMMAND|OPERAND)|HASP NOT DORMANT|ERROR -- .*|SPOOL VOLUMES ARE FULL|DMT[A-Z]{3}\d{3}E .*)$/.test(
    response,
  );
}
