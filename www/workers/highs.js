// Solves an LP model with HiGHS. A solver worker imports this on demand, so ending that worker ends HiGHS too.

/**
 * @typedef {object} Answer
 * @property {boolean} optimal
 * @property {number} objective
 * @property {[string, number][]} values The variables that are not 0. Empty if no solution has been found.
 * @property {number} nodes
 * @property {number} seconds
 */

const SECONDS_BETWEEN_NEWS = 0.25;

/** @param {string} file */
const address = (file) => new URL(`../highs/${file}${new URL(import.meta.url).search}`, import.meta.url).href;

/** @type {Promise<import("highs").Highs>} */
const loading = import(address("highs.js")).then((module) => module.default({ locateFile: address }));

/**
 * @param {string} lp
 * @param {number} seconds The time limit.
 * @param {(answer: Answer) => void} onNews
 * @returns {Promise<Answer>}
 */
export async function solve(lp, seconds, onNews) {
  const highs = await loading;
  const { callbackType, modelStatus } = highs.constants;
  return highs.withModel({ format: "lp", data: lp }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
    // The model may not be asked while it runs.
    const names = Array.from({ length: model.getDimensions().numCols }, (_, column) => model.getColName(column));
    /** @type {Answer} */
    const answer = { optimal: false, objective: Infinity, values: [], nodes: 0, seconds: 0 };

    /** @param {ArrayLike<number>} solution @param {number} objective */
    const keep = (solution, objective) => {
      answer.values = names.flatMap((name, column) => (solution[column] ? [[name, solution[column]]] : []));
      answer.objective = objective;
    };
    /** @param {import("highs").CallbackData} data */
    const tell = (data) => {
      onNews(Object.assign(answer, { nodes: Number(data.mip_node_count ?? 0), seconds: data.running_time ?? 0 }));
    };
    model.run({
      [callbackType.mipImprovingSolution]({ data }) {
        keep(data.mip_solution ?? [], data.objective_function_value ?? Infinity);
        tell(data);
      },
      [callbackType.mipInterrupt]({ data }) {
        if ((data.running_time ?? 0) >= answer.seconds + SECONDS_BETWEEN_NEWS) tell(data);
      },
    });

    const status = model.getModelStatus();
    const optimal = status === modelStatus.optimal;
    if (!optimal && status !== modelStatus.timeLimit) throw new Error(`it ended with status ${status}`);
    // A model that presolve settles calls no callback.
    if (optimal) keep(model.getSolution().colValue, model.getObjectiveValue());
    return { ...answer, optimal, nodes: Number(model.info.get("mip_node_count")), seconds: model.getRunTime() };
  });
}
