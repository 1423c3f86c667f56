// Runs a Python script inside Pyodide, with a folder mounted at /mounted, so that bytecode matches the browser's Python.
// Its arguments are FOLDER and SCRIPT.
import { loadPyodide } from "pyodide";

const [folder, script] = process.argv.slice(-2);
// Without ranges, bytecode knows the line of each instruction but not its columns, and is a good deal smaller.
const env = { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" };
const python = await loadPyodide({ env });
python.mountNodeFS("/mounted", folder ?? "");
try {
  python.runPython(`exec(open("/mounted/${script}").read())`);
} catch (error) {
  console.error(String(error).trim().split("\n").pop());
  process.exit(1);
}
