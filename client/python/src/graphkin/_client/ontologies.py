"""OntologyService."""

from collections.abc import Iterator

from graphkin._client.base import ClientBase, started, unless_spent
from graphkin._requests import Progress, upload_requests
from graphkin._schema import message_class, request_for
from graphkin._terms import TermSource, terms_of
from graphkin.results import ListedTerm, Ontology, Term


class OntologyCalls(ClientBase):
    def put_ontology(
        self,
        name: str,
        terms: TermSource,
        *,
        expected_revision: int | None = None,
        progress: Progress | None = None,
        timeout: float | None = None,
    ) -> Ontology:
        """Creates or replaces an ontology. Datasets that use it move to the new one.

        `terms` has Terms or (child, parent) pairs, maps each child to a parent or a list of
        parents, or is a graph whose edges run from parent to child. A node's term is its label,
        or else its id.
        """
        header = {"name": name, "expected_revision": expected_revision}
        calls = self._calls(timeout)
        read = terms_of(terms, self._codec.node_label)
        messages = unless_spent(
            (message_class("Term")(**vars(term)) for term in read),
            terms,
            lambda: int(calls.unary(request_for("GetOntology", name=name)).ontology.label_count),
            f"the ontology {name!r}",
        )
        requests = upload_requests("PutOntology", header, "terms", [({}, messages)], progress)
        return self._read(Ontology, calls.upload(requests).ontology)

    def get_ontology(self, name: str, *, timeout: float | None = None) -> Ontology:
        return self._read(Ontology, self._call("GetOntology", timeout, name=name).ontology)

    def list_ontologies(self, *, timeout: float | None = None) -> Iterator[Ontology]:
        pages = self._pages("ListOntologies", timeout)
        return (self._read(Ontology, one) for page in pages for one in page.ontologies)

    def list_terms(
        self,
        ontology: str,
        *,
        parent: str | None = None,
        contains: str | None = None,
        label: str | None = None,
        timeout: float | None = None,
    ) -> Iterator[ListedTerm]:
        """All terms by label, or those that one of the three arguments chooses.

        Args:
            parent: Its children; "*" gives the roots.
            contains: Those with this in their label, name or synonyms.
            label: The term of this label or synonym.
        """
        choice = {"parent": parent, "contains": contains, "label": label}
        if sum(value is not None for value in choice.values()) > 1:
            raise TypeError("give at most one of parent, contains and label")
        return (
            self._read(ListedTerm, one.term, child_count=one.child_count)
            for page in self._pages("ListTerms", timeout, ontology=ontology, **choice)
            for one in page.terms
        )

    def export_ontology(self, name: str, *, timeout: float | None = None) -> Iterator[Term]:
        """The terms as they were put."""
        parts = started(self._calls(timeout).stream(request_for("ExportOntology", name=name)))
        return (self._read(Term, term) for part in parts for term in part.terms)

    def delete_ontology(
        self, name: str, *, expected_revision: int | None = None, timeout: float | None = None
    ) -> None:
        """Fails while a dataset uses it."""
        self._call("DeleteOntology", timeout, name=name, expected_revision=expected_revision)
