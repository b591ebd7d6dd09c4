import {
  Activity,
  Building2,
  Cylinder,
  Folder,
  Gauge,
  KeyRound,
  type LucideIcon,
  Megaphone,
  Route,
  ScrollText,
  Shield,
  Stethoscope,
  Users,
  Workflow,
} from 'lucide-preact';
import type { FunctionComponent } from 'preact';
import { AccountsPage } from '../access/accounts.tsx';
import { KeysPage } from '../access/keys.tsx';
import { PoliciesPage } from '../access/policies.tsx';
import { RolesPage } from '../access/roles.tsx';
import { UsagePage } from '../access/usage.tsx';
import { UsersPage } from '../access/users.tsx';
import { DoctorPage } from '../cluster/doctor.tsx';
import { NoticesPage } from '../cluster/notices.tsx';
import { OverviewPage } from '../cluster/overview.tsx';
import { TracePage } from '../cluster/trace.tsx';
import { BucketsPage } from '../files/buckets.tsx';
import { DirectoriesPage } from '../files/directories.tsx';
import { JobsPage } from '../jobs/jobs.tsx';
import type { PageProps } from './router.ts';

export interface Section {
  id: string;
  title: string;
  icon: LucideIcon;
  page: FunctionComponent<PageProps>;
}

export interface Group {
  title: string;
  /** Whom the menu offers it to. Only the operators' routes name no account. */
  audience: 'everyone' | 'owners' | 'operators';
  sections: Section[];
}

export const GROUPS: Group[] = [
  {
    title: 'Data',
    audience: 'everyone',
    sections: [
      { id: 'files', title: 'Files', icon: Folder, page: DirectoriesPage },
      { id: 'buckets', title: 'Buckets', icon: Cylinder, page: BucketsPage },
      { id: 'jobs', title: 'Jobs', icon: Workflow, page: JobsPage },
    ],
  },
  {
    title: 'Access',
    audience: 'owners',
    sections: [
      { id: 'usage', title: 'Usage', icon: Gauge, page: UsagePage },
      { id: 'keys', title: 'Keys', icon: KeyRound, page: KeysPage },
      { id: 'users', title: 'Subusers', icon: Users, page: UsersPage },
      { id: 'roles', title: 'Roles', icon: Shield, page: RolesPage },
      { id: 'policies', title: 'Policies', icon: ScrollText, page: PoliciesPage },
    ],
  },
  {
    title: 'Cluster',
    audience: 'operators',
    sections: [
      { id: 'cluster', title: 'Overview', icon: Activity, page: OverviewPage },
      { id: 'doctor', title: 'Doctor', icon: Stethoscope, page: DoctorPage },
      { id: 'notices', title: 'Notices', icon: Megaphone, page: NoticesPage },
      { id: 'trace', title: 'Traces', icon: Route, page: TracePage },
      { id: 'accounts', title: 'Accounts', icon: Building2, page: AccountsPage },
    ],
  },
];
