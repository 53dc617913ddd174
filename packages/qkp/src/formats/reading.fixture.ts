import { hashInstance, parseInstance } from "../index.ts";

export const parse = (content, options = {}) => parseInstance(Buffer.from(content), "f", options);
export const identity = ({ instance, capacities }) => [hashInstance(instance), capacities];

/** Three items, a pair and a capacity, which the tests state in many ways. */
export const ITEMS = "name,weight,profit\nOak,4,10\nElm,5,10\nAsh,6,20\n";
export const TREES = `${ITEMS}\nitem 1,item 2,profit\nOak,Elm,25\n\ncapacity,10\n`;
