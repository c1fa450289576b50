import pytest

from tests.support import THREE_BOATS, doubts, warnings


@pytest.mark.parametrize(
    ("cells", "doubted"),
    [
        ("OCS,,", True),
        ("dsq,,", True),
        ("seen OCS at the pin,,", True),
        ("OCS,,no", True),
        ("OCS,,yes", False),
        ("OCS,ocs,", False),
        ("will ret home,,", False),
    ],
)
def test_a_code_in_a_column_that_is_not_read(tmp_path, cells, doubted):
    table = f"Sail,Elapsed,Notes,Code,Checked\nA,1:00:00,{cells}\nB,1:01:00,,,\n"
    found = doubts(tmp_path, THREE_BOATS, {"races/1.yaml": "finishes: 1.csv", "races/1.csv": table})
    assert [each[:36] for each in found] == ["races/1.csv:2: The column Notes says"] * doubted


@pytest.mark.parametrize(("deploy", "count"), [("{method: git}", 1), ("{method: folder, path: www}", 0)])
def test_contact_columns_earn_a_note_only_where_the_folder_may_be_public(tmp_path, deploy, count):
    files = {
        "site.yaml": f"deploy: {deploy}",
        "regatta.yaml": "",
        "entries.csv": "Sail,E-mail,Date of birth\nA,a@example.org,1970",
    }
    assert ["contact details: E-mail, Date of birth" in each for each in warnings(tmp_path, files)] == [
        True
    ] * count
