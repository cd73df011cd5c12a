/** Plans and expressions are immutable, so a fact about one needs working out only once. */
export function remembered<Node extends object, Fact>(derive: (node: Node) => Fact): (node: Node) => Fact {
  const facts = new WeakMap<Node, Fact>();
  return (node) => {
    let fact = facts.get(node);
    if (fact === undefined) {
      fact = derive(node);
      facts.set(node, fact);
    }
    return fact;
  };
}
