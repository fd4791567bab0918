export { Failure, useAction as useAttempt } from '../components/Failure.tsx';
