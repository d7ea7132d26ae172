ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  {
    users: { email: :string, encrypted_password: :string },
    studios: {}, tags: {}, visits: {},
    movies: { title: :string, studio_id: :integer, released_on: :date },
    reviews: { movie_id: :integer, stars: :integer },
    replies: { review_id: :integer, text: :string },
    posters: { movie_id: :integer, caption: :string }
  }.each { |table, columns| create_table(table) { |t| columns.each { |name, type| t.column name, type } } }
  create_join_table :movies, :tags
end

# What has happened that no transaction could undo.
TRACES = Concurrent::Array.new

class User < ActiveRecord::Base
  devise :database_authenticatable, :registerable, :validatable
end

class Studio < ActiveRecord::Base; end
class Tag < ActiveRecord::Base; end

class Visit < ActiveRecord::Base
  after_commit { TRACES << "commit" }
end

class Reply < ActiveRecord::Base
  validates :text, length: { minimum: 2 }
end

class Poster < ActiveRecord::Base
  validates :caption, presence: true
end

class Review < ActiveRecord::Base
  has_many :replies
  accepts_nested_attributes_for :replies
  validates :stars, numericality: { less_than: 6 }
end

class Movie < ActiveRecord::Base
  belongs_to :studio
  has_one :poster
  has_many :reviews, index_errors: true
  has_and_belongs_to_many :tags
  accepts_nested_attributes_for :reviews, allow_destroy: true, reject_if: :all_blank
  accepts_nested_attributes_for :poster

  validates :title, presence: true, uniqueness: true
  validates :tags, presence: true
  validates :released_on, presence: true, on: :publish
  validate { errors.add(:base, "No sequels") if title&.end_with?(" II") }
end

class Contact
  include ActiveModel::Model
  attr_accessor :phone

  validates :phone, presence: true
end

[Studio, Tag, Tag].each(&:create!)
User.create!(email: "ada@example.com", password: "password")
Movie.create!(title: "Alien", studio_id: 1, tag_ids: [1], reviews_attributes: [{ stars: 5 }, { stars: 4 }])
