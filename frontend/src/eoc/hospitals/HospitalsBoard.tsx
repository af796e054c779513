import { Link } from "wouter";
import { useHospitals } from "../../admin/hospitals/queries";
import { dotted } from "../../api/words";
import { careAt } from "../../incident/medical/words";
import { Topic } from "../../incident/requests/Topic";
import { Earlier, Item } from "../../ui/Items";
import { FiguresTable, useFigures } from "./FiguresTable";

export function HospitalsBoard() {
  const [figures, listed] = [useFigures(), useHospitals() ?? []];
  const others = listed.filter(({ id }) => !figures.some(({ hospital }) => hospital.id === id));
  const button = (
    <Link href="/settings/hospitals" className="button">
      The region's list
    </Link>
  );
  return (
    <Topic title="Hospitals" button={button}>
      {figures.length ? (
        <FiguresTable figures={figures} />
      ) : (
        <p className="soft">
          What each can take appears here once it is entered at a linked incident, under Medical.
        </p>
      )}
      <Earlier title="Not asked yet">
        {others.map((hospital) => (
          <Item key={hospital.id} label={hospital.name}>
            <strong>{hospital.name}</strong>
            <p className="soft">{dotted(careAt(hospital), hospital.phone)}</p>
          </Item>
        ))}
      </Earlier>
    </Topic>
  );
}
