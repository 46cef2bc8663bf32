"""Berkeley Yacc's LALR(1) parsers."""

from protocol import Request, run
from yacc_family import YaccAdapter


class Byacc(YaccAdapter):
    def version(self) -> str:
        return "".join(run("byacc", "-V")).partition(" - ")[2]

    def command(self, request: Request) -> list[str]:
        return ["byacc"]

    def generate(self, request: Request) -> str | None:
        request.require_associativity()
        return super().generate(request)


if __name__ == "__main__":
    Byacc().main()
