import type { Adapter } from '@xml/bind';

export const seatAdapter: Adapter<{ row: number; place: number }, [number, number]> = {
  unmarshal: ({ row, place }) => [row, place],
  marshal: ([row, place]) => ({ row, place }),
};
