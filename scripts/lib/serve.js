import { serveSite } from "./site.js";

const { PORT } = process.env;
const site = await (PORT ? serveSite({ port: Number(PORT) }) : serveSite({ port: 8080 }).catch(() => serveSite()));
console.log(`blockflow is at ${site.url} (Ctrl-C stops the server)`);
