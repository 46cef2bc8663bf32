"""GNU Bison's LALR(1), IELR(1) and canonical LR(1) tables, run in its C skeleton."""

from protocol import Request, run
from yacc_family import YaccAdapter

LR_TYPES = {"lalr1": "lalr", "ielr1": "ielr", "lr1": "canonical-lr"}


class Bison(YaccAdapter):
    def version(self) -> str:
        return run("bison", "--version")[0].splitlines()[0].split()[-1]

    def command(self, request: Request) -> list[str]:
        return ["bison", f"-Dlr.type={LR_TYPES[request.table]}"]


if __name__ == "__main__":
    Bison().main()
