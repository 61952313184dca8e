"""From an order to its flow network, and from the flow back to chains.

Element v is entered at node 2v+1 and left at node 2v, and every arc leads to a lower node.
"""

import numpy as np

from antichains.kernels.arrays import Integers


def cube_covers(n: int, elements: Integers, uppers: Integers, lowers: Integers) -> int:
    """Fill in the places, among ascending codes, of each two that differ in one bit; count them."""
    place = np.full(1 << n, -1, np.int32)
    count = 0
    for index in range(len(elements)):
        code = rest = int(elements[index])
        place[code] = index
        while rest:
            uppers[count], lowers[count] = index, place[code ^ (rest & -rest)]
            count += int(lowers[count] >= 0)
            rest &= rest - 1
    return count


def split_arcs(uppers: Integers, lowers: Integers, tails: Integers, heads: Integers) -> None:
    """Fill in an arc for each relation and one through each element, sorted by tail."""
    done = 0
    for element in range(len(tails) - len(uppers)):
        while done < len(uppers) and uppers[done] == element:
            tails[done + element], heads[done + element] = 2 * element, 2 * lowers[done] + 1
            done += 1
        tails[done + element], heads[done + element] = 2 * element + 1, 2 * element


def link_chains(member: Integers, flow: Integers, heads: Integers, first_out: Integers) -> Integers:
    """Follow the units of flow: for each member, the next one down its chain.

    The end of a chain, and every non-member, gets -1.
    """
    successor = np.full(len(member), -1, np.int32)
    # Each node holds a stack of the members whose unit of flow has come that far.
    top = np.full(2 * len(member), -1, np.int32)
    beneath = np.full(len(member), -1, np.int32)
    for node in range(2 * len(member) - 1, -1, -1):
        element = node >> 1
        if member[element] and node & 1 == 0:
            beneath[element] = top[node]
            top[node] = element
        for arc in range(first_out[node], first_out[node + 1]):
            for _ in range(flow[arc]):
                unit = top[node]
                top[node] = beneath[unit]
                beneath[unit] = top[heads[arc]]
                top[heads[arc]] = unit
        if member[element] and node & 1 and top[node] >= 0:
            successor[top[node]] = element
    return successor
